//! An archive from a tool's makers, pinned by its checksum.

use std::fs::{self, File};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use zip::ZipArchive;

use super::CURL;
use crate::job::Job;

/// A `.zip` or a `.tar.gz` with one folder at its top.
pub(super) struct Archive {
    pub(super) url: String,
    pub(super) sha256: String,
}

impl Archive {
    /// Downloads, verifies and unpacks the archive in `folder`, and returns its top folder.
    pub(super) fn fetch(&self, folder: &Path) -> Result<PathBuf> {
        let file = tempfile::NamedTempFile::new_in(folder)?;
        self.download(file.path())?;
        self.verify(file.path())?;
        let tree = folder.join("archive");
        self.unpack(file.path(), &tree)
            .with_context(|| format!("cannot unpack {}", self.url))
    }

    fn download(&self, file: &Path) -> Result<()> {
        super::require(&[CURL])?;
        let curl = Job::new("curl", "curl")
            .args(["--fail", "--location", "--silent", "--show-error"])
            .args(["--connect-timeout", "30", "--retry", "2"])
            .args([&self.url, "--output"])
            .arg(file);
        let outcome = curl.run().map(drop);
        outcome.with_context(|| format!("cannot download {}", self.url))
    }

    fn verify(&self, file: &Path) -> Result<()> {
        let sum = Job::new("sha256sum", "sha256sum").arg("--zero").arg(file);
        let output = sum.run()?;
        let actual = output.split(' ').next().unwrap_or_default();
        let Self { url, sha256 } = self;
        ensure!(
            actual == sha256,
            "{url} has the SHA-256 {actual}, not {sha256}, so it was discarded"
        );
        Ok(())
    }

    fn unpack(&self, file: &Path, tree: &Path) -> Result<PathBuf> {
        fs::create_dir(tree)?;
        if self.url.ends_with(".zip") {
            ZipArchive::new(File::open(file)?)?.extract(tree)?;
        } else {
            let tar = Job::new("tar", "tar").args(["--extract", "--gzip", "--no-same-owner"]);
            tar.arg("--file").arg(file).directory(tree).run()?;
        }
        match &fs::read_dir(tree)?.collect::<Result<Vec<_>, _>>()?[..] {
            [top] => Ok(top.path()),
            entries => bail!("it has {} entries at its top, not one", entries.len()),
        }
    }
}

#[cfg(test)]
pub(super) mod tests {
    use std::io::Write;

    use zip::ZipWriter;
    use zip::write::SimpleFileOptions;

    use super::*;

    const PROGRAM: &str = "#!/bin/sh\necho unpacked\n";

    /// A zip whose top folder, `tool-1.0`, holds the program `run`.
    pub(crate) fn zip_in(folder: &Path) -> Archive {
        let file = folder.join("tool.zip");
        let mut zip = ZipWriter::new(File::create(&file).unwrap());
        let executable = SimpleFileOptions::default().unix_permissions(0o755);
        zip.start_file("tool-1.0/run", executable).unwrap();
        zip.write_all(PROGRAM.as_bytes()).unwrap();
        zip.finish().unwrap();
        pin(&file)
    }

    fn pin(file: &Path) -> Archive {
        let sum = Job::new("sha256sum", "sha256sum").arg(file).run().unwrap();
        Archive {
            url: format!("file://{}", file.display()),
            sha256: sum[..64].to_owned(),
        }
    }

    fn assert_holds_the_program(home: &Path) {
        assert!(home.ends_with("tool-1.0"), "{}", home.display());
        let program = which::which(home.join("run")).expect("it is executable");
        assert_eq!(fs::read_to_string(program).unwrap(), PROGRAM);
    }

    #[test]
    fn zip_and_tarball_unpack_with_their_programs_executable() {
        let [server, first, second] = [(); 3].map(|()| tempfile::tempdir().unwrap());
        let home = zip_in(server.path()).fetch(first.path()).unwrap();
        assert_holds_the_program(&home);

        let tarball = server.path().join("tool.tar.gz");
        let tar = Job::new("tar", "tar").directory(home.parent().unwrap());
        tar.arg("-czf").arg(&tarball).arg("tool-1.0").run().unwrap();
        assert_holds_the_program(&pin(&tarball).fetch(second.path()).unwrap());
    }

    #[test]
    fn archive_with_another_checksum_leaves_nothing_behind() {
        let [server, folder] = [(); 2].map(|()| tempfile::tempdir().unwrap());
        let archive = zip_in(server.path());
        fs::write(server.path().join("tool.zip"), "abc").unwrap();
        let error = archive.fetch(folder.path()).unwrap_err().to_string();
        assert!(error.contains("has the SHA-256 ba7816bf"), "{error}");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);
    }

    #[test]
    fn failed_download_names_the_address() {
        let [server, folder] = [(); 2].map(|()| tempfile::tempdir().unwrap());
        let archive = zip_in(server.path());
        server.close().unwrap();
        let error = archive.fetch(folder.path()).unwrap_err().to_string();
        assert_eq!(error, format!("cannot download {}", archive.url));
    }
}
