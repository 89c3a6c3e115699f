//! Programs from Debian's unstable release, unpacked and not installed.

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};

use anyhow::Result;

use super::apt::OtherRelease;
use crate::job::Job;
use crate::paths;

/// Unpacks `package`, and all that it needs, into `folder`.
pub(super) fn unpack(package: &str, folder: &Path) -> Result<()> {
    let downloads = paths::emptied(folder.join("downloads"))?;
    let archives = downloads.join("archives");
    fs::create_dir_all(archives.join("partial"))?;
    // Nothing counts as installed there, so this gets every library too.
    OtherRelease::open("sid", &downloads)?
        .get("install")
        .args(["--yes", "--download-only", "--no-install-recommends"])
        .arg(package)
        .run()?;
    for entry in fs::read_dir(archives)? {
        let file = entry?.path();
        if file.extension().is_some_and(|it| it == "deb") {
            let extract = Job::new("dpkg-deb", "dpkg-deb").arg("--extract");
            extract.arg(file).arg(folder).run()?;
        }
    }
    Ok(fs::remove_dir_all(downloads)?)
}

/// The programs need a newer C library than the machine's, and so that library's own loader.
///
/// `words` go before the launcher's arguments. They are the shell's, where `$usr` is the unpacked one.
pub(super) fn write_launcher(folder: &Path, name: &str, words: &str) -> Result<PathBuf> {
    let script = format!(
        r#"#!/bin/sh
usr=$(dirname "$0")/usr
lib=$usr/lib/x86_64-linux-gnu
exec "$lib/ld-linux-x86-64.so.2" --library-path "$lib:$lib/android" {words} "$@"
"#
    );
    let launcher = folder.join(name);
    fs::write(&launcher, script)?;
    fs::set_permissions(&launcher, fs::Permissions::from_mode(0o755))?;
    Ok(launcher)
}
