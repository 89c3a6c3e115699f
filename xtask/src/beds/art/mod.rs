//! Android's own runtime, on this desktop. `docs/releases.md` says what is real in it.

mod debian;
mod libcore;

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::{env, fs};

use anyhow::{Context, Result};

use super::{edits, option};
use crate::java::{self, Module};
use crate::job::Job;
use crate::tools::jdk;
use crate::{paths, progress};

const FOLDER: &str = "xtask/art";
const FRAMEWORK_NATIVES: &str = "native/linux/x86_64/libandroid_runtime.so";

pub(super) fn set_up() -> Result<()> {
    libcore::cached()?;
    progress::step("Getting D8", || {
        java::build([(FOLDER, "main"), (FOLDER, "device")])
    })
}

pub(super) fn main(module: &Module, class: &str) -> Result<Job> {
    let root = libcore::cached()?;
    let data = paths::scratch()?.join("art");
    fs::create_dir_all(&data)?;
    let device = Module::built(FOLDER, "device")?.class_path;
    let framework = device.last().context("the device has no framework")?;
    extract(framework, FRAMEWORK_NATIVES, &data)?;

    let own = module.class_path.iter().filter(|&it| it != framework);
    let (boot, app) = progress::step("Dexing", || {
        let boot = dex([root.join("classes")].iter().chain(&device), &data)?;
        Ok((boot, dex(own, &data)?))
    })?;
    let lib = root.join("lib");
    let options = env::var("ART_OPTIONS").unwrap_or_default();
    // What `-verbose` turns on is logged below a warning.
    let log_level = if options.contains("-verbose") {
        "*:i"
    } else {
        "*:w"
    };
    Ok(Job::new(class, root.join("bin/dalvikvm"))
        .env("ANDROID_ROOT", &root)
        .env("ANDROID_RUNTIME_ROOT", &root)
        .env("ANDROID_TZDATA_ROOT", &root)
        .env("ANDROID_DATA", &data)
        .env("ANDROID_LOG_TAGS", log_level)
        .env("LD_LIBRARY_PATH", &lib)
        // ART asks for this file's name, and Debian's libraries for the one with a version.
        .env("LD_PRELOAD", lib.join("libnativehelper.so"))
        .arg(option("-Xbootclasspath:", boot))
        // Debian has no compiler for ART, so there is no boot image and no JIT.
        .arg(option("-Ximage:", data.join("absent.art")))
        .args(["-Xnoimage-dex2oat", "-Xusejit:false"])
        .args(["-Xcheck:jni", "-Xmx512m"])
        .arg(option("-Dbed.natives=", data.join(FRAMEWORK_NATIVES)))
        .arg(option("-Djava.library.path=", super::library_path()?))
        .args(options.split_whitespace())
        .args(["-cp".into(), app, class.into()]))
}

/// Android's shrinker, once the bed is set up.
pub(crate) fn r8() -> Result<Job> {
    Module::built(FOLDER, "main")?.main("com.android.tools.r8.R8")
}

/// Returns the class path that ART takes.
fn dex<'a>(class_path: impl Iterator<Item = &'a PathBuf>, data: &Path) -> Result<OsString> {
    let dexer = paths::root().join(FOLDER).join("src/main");
    let output = Module::built(FOLDER, "main")?
        .main("dev.ferrobinder.art.Dexer")?
        .arg(data.join(edits::fingerprint((), &dexer)?))
        .args(class_path.filter(|entry| entry.exists()))
        .run()?;
    let jars = output.lines().filter_map(|it| it.strip_prefix("dexed "));
    Ok(env::join_paths(jars)?)
}

fn extract(jar: &Path, member: &str, folder: &Path) -> Result<()> {
    let tool = Job::new("jar", jdk::home()?.join("bin/jar")).directory(folder);
    tool.arg("-xf").arg(jar).arg(member).run().map(drop)
}
