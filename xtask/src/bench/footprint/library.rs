//! An app's Rust library, built as `docs/app.md` says, for this machine.

use std::fs;

use anyhow::{Context, Result};

use super::interfaces;
use crate::job::Job;
use crate::{cargo, paths};

/// The stripped size of a library that serves `count` interfaces.
pub(super) fn size(count: usize) -> Result<u64> {
    let project = paths::emptied(paths::scratch()?.join("footprint-library"))?;
    interfaces::write_aidl(&project.join("aidl"), count)?;
    Job::new("ferrobinder aidl", paths::native().join("ferrobinder"))
        .args(["aidl", "-o", "aidl.rs", "aidl"])
        .directory(&project)
        .run()?;
    fs::write(project.join("lib.rs"), interfaces::rust_library(count))?;
    fs::write(project.join("Cargo.toml"), manifest())?;
    fs::copy(paths::root().join("Cargo.lock"), project.join("Cargo.lock"))?;

    let target = paths::native().parent().context("there is no target")?;
    let build = cargo::job("build").args(["--release", "--target-dir"]);
    build.arg(target).directory(&project).run()?;
    let stripped = project.join("stripped.so");
    let strip = Job::new("strip", "strip").arg(target.join("release/libfootprint.so"));
    strip.arg("-o").arg(&stripped).run()?;
    Ok(stripped.metadata()?.len())
}

fn manifest() -> String {
    let [core, bridge] = ["ferrobinder", "ferrobinder-jni"].map(|name| {
        let path = paths::root().join("rust").join(name);
        format!("{name}.path = {path:?}")
    });
    format!(
        r#"package = {{ name = "footprint", edition = "2024" }}
lib = {{ path = "lib.rs", crate-type = ["cdylib"] }}
profile.release = {{ codegen-units = 1, lto = true }}
[workspace]
[dependencies]
{core}
{bridge}
"#
    )
}
