//! The framework classes of older releases, run by the Java agent in `xtask/releases`.

mod libbinder;

use std::env;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use super::option;
use crate::java::{self, Module};
use crate::job::Job;
use crate::{paths, progress};

const FOLDER: &str = "xtask/releases";
/// The release that the suites are compiled for, which needs no agent.
pub(super) const NEWEST: u8 = 36;
/// The last release whose `Parcel` runs on Android 10's libbinder. Later ones get Android 16's.
const ANDROID_10: u8 = 29;

/// Builds the agent, and gets each release's framework and libbinder.
pub(super) fn set_up(levels: &[u8]) -> Result<()> {
    if levels.iter().any(|&level| level <= ANDROID_10) {
        libbinder::cached()?;
    }
    let older = levels.iter().filter(|&&level| level < NEWEST);
    let frameworks: Vec<_> = older.map(|&level| framework_name(level)).collect();
    if frameworks.is_empty() {
        return Ok(());
    }
    let names = frameworks.iter().map(String::as_str);
    let names = names.chain(["agent", "android16"]);
    progress::step("Getting the older frameworks", || {
        java::build(names.map(|name| (FOLDER, name)))
    })
}

pub(super) fn main(level: u8, module: &Module, class: &str) -> Result<Job> {
    let mut options = vec![option("-Djava.library.path=", super::library_path()?)];
    if level == NEWEST {
        return module.main_with(options, class);
    }
    let framework = only_jar(&framework_name(level))?;
    let libbinder = match level {
        ..=ANDROID_10 => libbinder::cached()?.into(),
        _ => env::join_paths(Module::built(FOLDER, "android16")?.class_path)?,
    };
    options.extend([
        option("-javaagent:", only_jar("agent")?),
        option("-Dbed.api=", level.to_string()),
        option("-Dbed.framework=", &framework),
        option("-Dbed.libbinder=", libbinder),
        option("-XX:ErrorFile=", paths::scratch()?.join("crash-%p.log")),
    ]);
    with_framework(module, &framework).main_with(options, class)
}

/// Returns the jar of one release.
pub(super) fn fetch_framework(level: u8) -> Result<PathBuf> {
    java::build([(FOLDER, framework_name(level).as_str())])?;
    only_jar(&framework_name(level))
}

fn with_framework(module: &Module, framework: &Path) -> Module {
    let class_path = module.class_path.iter().map(|entry| {
        let name = entry.file_name().unwrap_or_default().to_string_lossy();
        let is_framework = name.starts_with("android-all-");
        if is_framework { framework } else { entry }.to_owned()
    });
    let class_path = class_path.collect();
    Module { class_path }
}

fn framework_name(level: u8) -> String {
    format!("api{level}")
}

fn only_jar(class_path: &str) -> Result<PathBuf> {
    let jar = Module::built(FOLDER, class_path)?.class_path.pop();
    jar.with_context(|| format!("the class path {class_path} is empty"))
}
