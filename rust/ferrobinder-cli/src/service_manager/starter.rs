//! Starting a lazy service's program, which on Android is init's job.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::str::FromStr;
use std::sync::{Mutex, PoisonError};
use std::thread::{self, JoinHandle};

use ferrobinder_kernel::Marker;

use super::tables::check_name;

#[derive(Clone)]
pub(super) struct Rule {
    name: String,
    program: PathBuf,
}

impl FromStr for Rule {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let parts = text.split_once('=').filter(|(_, it)| !it.is_empty());
        let (name, program) = parts.ok_or("write it as NAME=PROGRAM")?;
        check_name(name).map_err(|status| status.message().to_owned())?;
        let (name, program) = (name.to_owned(), program.into());
        Ok(Self { name, program })
    }
}

pub(super) struct Starter {
    programs: BTreeMap<String, PathBuf>,
    /// The manager's own settings, for the programs to share.
    environment: [(&'static str, OsString); 3],
    /// The thread that waits for each program. One program may serve several names.
    running: Mutex<BTreeMap<PathBuf, JoinHandle<()>>>,
}

impl Starter {
    pub(super) fn new(rules: Vec<Rule>, device: &Path, api_level: u32, marker: Marker) -> Self {
        Self {
            programs: (rules.into_iter().map(|it| (it.name, it.program))).collect(),
            environment: [
                ("FERROBINDER_DEVICE", device.into()),
                ("FERROBINDER_API", api_level.to_string().into()),
                ("FERROBINDER_MARKER", marker.to_string().into()),
            ],
            running: Mutex::default(),
        }
    }

    /// Does nothing while the program runs. If it is about to exit, the client asks again.
    pub(super) fn start(&self, name: &str) {
        let Some(program) = self.programs.get(name) else {
            return;
        };
        let mut running = self.running.lock().unwrap_or_else(PoisonError::into_inner);
        if running.get(program).is_some_and(|it| !it.is_finished()) {
            return;
        }
        let mut command = Command::new(program);
        command.envs(self.environment.clone()).stdin(Stdio::null());
        let run = move || {
            let program = command.get_program().display().to_string();
            match command.status() {
                Ok(status) if status.success() => {}
                Ok(status) => log::warn!("{program} ended with {status}"),
                Err(error) => log::error!("cannot start {program}: {error}"),
            }
        };
        match thread::Builder::new().spawn(run) {
            Ok(waiter) => drop(running.insert(program.clone(), waiter)),
            Err(error) => log::error!("cannot start `{name}`: {error}"),
        }
    }
}
