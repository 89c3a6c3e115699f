//! A tool that both conda-forge and its makers offer.

use std::path::{Path, PathBuf};

use anyhow::Result;

use super::archive::Archive;
use super::conda;

pub(super) struct Package {
    pub(super) conda_arguments: Vec<String>,
    /// Where the tool is in conda's environment.
    pub(super) conda_home: PathBuf,
    pub(super) archive: Archive,
}

impl Package {
    /// Installs the tool in `folder`, and returns its home. conda comes first, since a network
    /// that allows only package mirrors still serves it.
    pub(super) fn install(&self, folder: &Path) -> Result<PathBuf> {
        self.install_by(conda::program().map(|_| conda::create), folder)
    }

    fn install_by(
        &self,
        conda: Option<impl FnOnce(&Path, &[String]) -> Result<()>>,
        folder: &Path,
    ) -> Result<PathBuf> {
        let prefix = folder.join("conda");
        match conda.map(|create| create(&prefix, &self.conda_arguments)) {
            Some(Ok(())) => return Ok(prefix.join(&self.conda_home)),
            Some(Err(error)) => eprintln!("{error:#}\nTrying {} instead.", self.archive.url),
            None => {}
        }
        self.archive.fetch(folder)
    }
}

#[cfg(test)]
mod tests {
    use anyhow::bail;

    use super::*;
    use crate::tools::archive::tests::zip_in;

    type Conda = fn(&Path, &[String]) -> Result<()>;

    fn home_by(conda: Option<Conda>) -> PathBuf {
        let folder = tempfile::tempdir().unwrap();
        let package = Package {
            conda_arguments: Vec::new(),
            conda_home: "share/tool".into(),
            archive: zip_in(folder.path()),
        };
        let home = package.install_by(conda, folder.path()).unwrap();
        home.strip_prefix(folder.path()).unwrap().to_owned()
    }

    #[test]
    fn conda_comes_first() {
        assert_eq!(home_by(Some(|_, _| Ok(()))), Path::new("conda/share/tool"));
    }

    #[test]
    fn archive_serves_where_conda_is_absent_or_fails() {
        let unpacked = Path::new("archive/tool-1.0");
        assert_eq!(home_by(None), unpacked);
        assert_eq!(home_by(Some(|_, _| bail!("offline"))), unpacked);
    }
}
