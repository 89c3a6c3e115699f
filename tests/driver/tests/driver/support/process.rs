//! The programs that tests start.

use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::{fs, thread};

use super::PATIENCE;

const PEER: &str = env!("CARGO_BIN_EXE_peer");

pub(crate) fn peer_program() -> Command {
    let mut command = Command::new(PEER);
    // Its panics are provoked, and a backtrace takes seconds under emulation.
    command.env("RUST_BACKTRACE", "0");
    command
}

/// A program of another package, by its path in the profile's folder.
pub(crate) fn built(program: &str) -> Command {
    let path = Path::new(PEER).with_file_name(program);
    assert!(
        path.exists(),
        "run `cargo build --workspace --bins --examples` for {program}"
    );
    Command::new(path)
}

/// A child that is killed on drop.
pub(crate) struct Process {
    child: Child,
    lines: Receiver<String>,
}

impl From<&mut Command> for Process {
    fn from(command: &mut Command) -> Self {
        let mut child = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let output = BufReader::new(child.stdout.take().unwrap());
        let (sender, lines) = mpsc::channel();
        thread::spawn(move || {
            output
                .lines()
                .map_while(Result::ok)
                .try_for_each(|it| sender.send(it))
        });
        Self { child, lines }
    }
}

impl Process {
    pub(crate) fn id(&self) -> u32 {
        self.child.id()
    }

    /// Its next line of output, or "" if it has none.
    pub(crate) fn line(&self) -> String {
        self.lines.recv_timeout(PATIENCE).unwrap_or_default()
    }

    /// The rest of its output, once it has ended.
    pub(crate) fn lines(self) -> Vec<String> {
        std::iter::from_fn(|| self.lines.recv_timeout(PATIENCE).ok()).collect()
    }

    pub(crate) fn descriptor_count(&self) -> usize {
        fs::read_dir(format!("/proc/{}/fd", self.id()))
            .unwrap()
            .count()
    }

    pub(crate) fn kill(&mut self) {
        self.child.kill().unwrap();
        self.child.wait().unwrap();
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.kill();
    }
}
