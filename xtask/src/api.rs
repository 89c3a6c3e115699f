//! `cargo xtask api`: the public API of each crate and jar, as the text files in `api/`.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result};

use crate::job::Job;
use crate::tools::{self, DIFF, GRADLE, JDK, Tool};
use crate::{cargo, gradle, paths, progress};

pub(crate) const TOOLS: &[Tool] = &[JDK, GRADLE, DIFF];

const CRATES: [&str; 6] = [
    "ferrobinder",
    "ferrobinder-aidl",
    "ferrobinder-derive",
    "ferrobinder-jni",
    "ferrobinder-kernel",
    "ferrobinder-rpc",
];

pub(crate) fn run() -> Result<ExitCode> {
    tools::require(TOOLS)?;
    progress::step("Listing the crates' API", || dump_crates(&promised()))?;
    progress::step("Listing the jars' API", || {
        gradle::job()?.arg("apiDump").run()
    })?;
    Ok(ExitCode::SUCCESS)
}

/// The `api` stage.
pub(crate) fn check() -> Result<()> {
    let advice = "the public API differs from api/; if it only grows, run `cargo xtask api`";
    let jars = gradle::job()?.args(["apiCheck", "--continue"]);
    progress::step("Checking the jars' API", || jars.run().context(advice))?;

    let current = paths::emptied(paths::scratch()?.join("api"))?;
    progress::step("Checking the crates' API", || {
        dump_crates(&current)?;
        let diff = Job::new("diff", "diff").args(["--unified=1", "--exclude=*.jar.txt"]);
        diff.arg(promised()).arg(&current).run().context(advice)
    })
    .map(drop)
}

fn promised() -> PathBuf {
    paths::root().join("api")
}

fn dump_crates(folder: &Path) -> Result<()> {
    // Of its own, since some build scripts run again when RUSTC_BOOTSTRAP changes.
    let target = paths::native().with_file_name("api");
    cargo::job("doc")
        .args(["--no-deps", "--lib", "--all-features"])
        .args(CRATES.map(|name| format!("--package={name}")))
        .env("CARGO_TARGET_DIR", &target)
        .env("RUSTC_BOOTSTRAP", "1")
        .env("RUSTDOCFLAGS", "-Zunstable-options --output-format=json")
        .run()?;
    cargo::job("build").arg("--package=api-dump").run()?;
    for name in CRATES {
        let json = target.join(format!("doc/{}.json", name.replace('-', "_")));
        let print = Job::new("api-dump", paths::native().join("api-dump")).arg(json);
        fs::write(folder.join(format!("{name}.crate.txt")), print.run()?)?;
    }
    Ok(())
}
