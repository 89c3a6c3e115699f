//! Android 10's ART and the source of its class library, which Debian 11 has.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Result;

use crate::job::Job;
use crate::paths;
use crate::tools::apt::OtherRelease;

/// `libart` with all that it loads, and what the class library compiles against.
pub(super) const PACKAGES: &[&str] = &[
    "android-libart",
    "android-libbacktrace",
    "android-libbase",
    "android-libbase-dev",
    "android-libboringssl",
    "android-libboringssl-dev",
    "android-libcutils",
    "android-libcutils-dev",
    "android-liblog",
    "android-liblog-dev",
    "android-libnativebridge",
    "android-libnativehelper",
    "android-libnativehelper-dev",
    "android-libnativeloader",
    "android-libunwind",
    "android-libziparchive",
    "android-libziparchive-dev",
    "android-platform-system-core-headers",
    "libatomic1",
    "libcap-dev",
    "libexpat1",
    "libexpat1-dev",
    "libicu-dev",
    "libicu67",
    "liblz4-1",
    "p7zip-full",
    "zlib1g",
    "zlib1g-dev",
];

/// Where the packages put their libraries.
const LIBRARIES: [&str; 3] = [
    "usr/lib/x86_64-linux-gnu/android",
    "usr/lib/x86_64-linux-gnu",
    "lib/x86_64-linux-gnu",
];

/// Fills `debian`, `art` and `libcore` in `bed`, and links every library into `lib`.
pub(super) fn unpack(bed: &Path) -> Result<()> {
    let downloads = paths::emptied(bed.join("downloads"))?;
    let bullseye = OtherRelease::open("bullseye", &downloads)?;
    bullseye.get("download").args(PACKAGES).run()?;
    let sources = ["android-platform-art", "android-platform-libcore"];
    let source = bullseye.get("source").arg("--download-only");
    source.args(sources).run()?;

    for file in files_in(&downloads)? {
        let name = file.file_name().unwrap_or_default().to_string_lossy();
        let extract = |tool| Job::new(tool, tool).arg("--extract").arg(&file);
        if name.ends_with(".deb") {
            extract("dpkg-deb").arg(bed.join("debian")).run()?;
        } else if name.ends_with(".dsc") {
            let is_art = name.starts_with(sources[0]);
            let folder = bed.join(if is_art { "art" } else { "libcore" });
            extract("dpkg-source").arg(folder).run()?;
        }
    }
    fs::remove_dir_all(downloads)?;
    gather_libraries(&bed.join("debian"), &paths::emptied(bed.join("lib"))?)
}

fn gather_libraries(debian: &Path, lib: &Path) -> Result<()> {
    for folder in LIBRARIES {
        for file in files_in(&debian.join(folder))? {
            let name = file.file_name().unwrap_or_default();
            // A link may name a file of the host, as `libz.so` does.
            let target = fs::read_link(&file).unwrap_or_else(|_| file.clone());
            let target = match target.strip_prefix("/") {
                Ok(within) if !target.starts_with(debian) => debian.join(within),
                _ => file.clone(),
            };
            if name.to_string_lossy().contains(".so") {
                std::os::unix::fs::symlink(target, lib.join(name))?;
            }
        }
    }
    Ok(())
}

pub(super) fn files_in(folder: &Path) -> Result<Vec<PathBuf>> {
    let entries = fs::read_dir(folder)?;
    entries.map(|entry| Ok(entry?.path())).collect()
}
