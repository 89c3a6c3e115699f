//! A tool's place in the cache, which holds the whole tool or counts as empty.

use std::fs::File;
use std::os::unix::fs::symlink;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use nix::fcntl::{Flock, FlockArg};

use crate::paths;

/// A link to the tool, made last. A finished folder cannot be renamed into place instead, since
/// conda writes an environment's path into its files.
const HOME: &str = "home";

pub(crate) struct Slot {
    folder: PathBuf,
}

impl Slot {
    pub(crate) fn named(name: &str) -> Result<Self> {
        let folder = paths::cache()?.join(name);
        Ok(Self { folder })
    }

    /// The tool's home, if an install has run to its end.
    pub(crate) fn home(&self) -> Option<PathBuf> {
        self.folder.join(HOME).canonicalize().ok()
    }

    /// Returns the tool's home. If there is none, `install` makes one in an empty folder, while
    /// any other xtask that wants the tool waits.
    pub(crate) fn fill(&self, install: impl FnOnce(&Path) -> Result<PathBuf>) -> Result<PathBuf> {
        let _lock = self.lock()?;
        if let Some(home) = self.home() {
            return Ok(home);
        }
        let folder = paths::emptied(self.folder.clone())?;
        let home = install(&folder)?;
        symlink(&home, folder.join(HOME))?;
        let absent = || format!("the install made no {}", home.display());
        self.home().with_context(absent)
    }

    fn lock(&self) -> Result<Flock<File>> {
        let mut path = self.folder.clone().into_os_string();
        path.push(".lock");
        let failure = || format!("cannot lock {}", path.display());
        let file = File::create(&path).with_context(failure)?;
        let lock = Flock::lock(file, FlockArg::LockExclusive);
        lock.map_err(|(_, errno)| errno).with_context(failure)
    }
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicU32, Ordering};
    use std::time::Duration;
    use std::{fs, thread};

    use anyhow::bail;

    use super::*;

    fn slot_in(cache: &Path) -> Slot {
        let folder = cache.join("tool-1.0");
        Slot { folder }
    }

    #[test]
    fn interrupted_install_is_absent_and_starts_afresh() {
        let cache = tempfile::tempdir().unwrap();
        let slot = slot_in(cache.path());
        let interrupted = slot.fill(|folder| {
            fs::write(folder.join("half"), "")?;
            assert_eq!(slot.home(), None);
            bail!("interrupted")
        });
        assert!(interrupted.is_err());
        assert_eq!(slot.home(), None);

        let home = slot.fill(|folder| Ok(folder.to_owned())).unwrap();
        assert!(!home.join("half").exists());
        assert_eq!(slot.home(), Some(home));
    }

    #[test]
    fn two_installs_at_once_do_the_work_once() {
        let cache = tempfile::tempdir().unwrap();
        let installs = AtomicU32::new(0);
        let install = |folder: &Path| {
            installs.fetch_add(1, Ordering::Relaxed);
            thread::sleep(Duration::from_millis(200));
            Ok(folder.to_owned())
        };
        thread::scope(|scope| {
            for _ in 0..2 {
                scope.spawn(|| slot_in(cache.path()).fill(install).unwrap());
            }
        });
        assert_eq!(installs.into_inner(), 1);
    }

    #[test]
    fn install_that_makes_no_home_fails() {
        let cache = tempfile::tempdir().unwrap();
        let slot = slot_in(cache.path());
        assert!(slot.fill(|folder| Ok(folder.join("none"))).is_err());
        assert_eq!(slot.home(), None);
    }
}
