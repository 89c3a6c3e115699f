//! Programs on libgbinder, an independent implementation of Binder.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use nix::unistd::Uid;
use tempfile::TempDir;

use super::{Process, built};

pub(crate) const SYSTEM_STABILITY: &str = "12";
pub(crate) const VINTF_STABILITY: &str = "63";

/// libgbinder, set to one release.
pub(crate) struct Gbinder {
    launcher: PathBuf,
    etc: TempDir,
}

impl Gbinder {
    pub(crate) fn of_release(api_level: u32) -> Self {
        let launcher = env::var_os("FERROBINDER_LIBGBINDER");
        let launcher = launcher.expect("`cargo xtask test driver` provides libgbinder");
        let etc = tempfile::tempdir().unwrap();
        let settings = format!("[General]\nApiLevel={api_level}\n");
        fs::write(etc.path().join("gbinder.conf"), settings).unwrap();
        let launcher = launcher.into();
        Self { launcher, etc }
    }

    /// What one of its tools prints, such as `binder-list`.
    pub(crate) fn tool(&self, name: &str, args: &[&str]) -> Vec<String> {
        let mut command = self.command(&self.launcher.with_file_name("usr/bin").join(name));
        Process::from(command.args(["--device", "/dev/binder"]).args(args)).lines()
    }

    pub(crate) fn peer(&self, args: &[&str]) -> Process {
        let program = built("gbinder-peer");
        self.command(program.get_program().as_ref())
            .args(args)
            .into()
    }

    /// The library reads its settings only from `/etc`, so the program gets one of its own.
    fn command(&self, program: &Path) -> Command {
        let mut command = Command::new("unshare");
        if !Uid::effective().is_root() {
            command.arg("--map-root-user");
        }
        let script = r#"mount --no-mtab --bind "$0" /etc && exec "$@""#;
        command.args(["--mount", "sh", "-c", script]);
        command.args([self.etc.path(), &self.launcher, program]);
        command
    }
}
