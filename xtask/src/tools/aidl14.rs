//! Android 14's `aidl`, which only Debian's unstable release has.

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};

use anyhow::Result;

use super::apt::OtherRelease;
use super::slot::Slot;
use crate::job::Job;
use crate::{paths, progress};

const SLOT: &str = "aidl-14";

pub(super) fn is_present() -> bool {
    Slot::named(SLOT).is_ok_and(|slot| slot.home().is_some())
}

/// The command, which is fetched on first use.
pub(crate) fn program() -> Result<PathBuf> {
    Slot::named(SLOT)?.fill(|folder| {
        progress::step("Fetching Android 14's aidl", || {
            unpack(folder)?;
            write_launcher(folder)
        })
    })
}

fn unpack(folder: &Path) -> Result<()> {
    let downloads = paths::emptied(folder.join("downloads"))?;
    let archives = downloads.join("archives");
    fs::create_dir_all(archives.join("partial"))?;
    // Nothing counts as installed there, so this gets every library too.
    OtherRelease::open("sid", &downloads)?
        .get("install")
        .args(["--yes", "--download-only", "--no-install-recommends"])
        .arg("aidl")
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

/// The program needs a newer C library than the machine's, and so that library's own loader.
fn write_launcher(folder: &Path) -> Result<PathBuf> {
    let script = r#"#!/bin/sh
usr=$(dirname "$0")/usr
lib=$usr/lib/x86_64-linux-gnu
exec "$lib/ld-linux-x86-64.so.2" --library-path "$lib:$lib/android" "$usr/bin/aidl" "$@"
"#;
    let launcher = folder.join("aidl");
    fs::write(&launcher, script)?;
    fs::set_permissions(&launcher, fs::Permissions::from_mode(0o755))?;
    Ok(launcher)
}
