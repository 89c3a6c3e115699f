//! `cargo xtask api`: the public API of each crate and jar, as the text files in `api/`.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result};

use crate::java::Module;
use crate::job::Job;
use crate::tools::{self, DIFF, GRADLES_JDK, JDK, MAVEN, Tool};
use crate::{cargo, paths, progress};

pub(crate) const TOOLS: &[Tool] = &[JDK, GRADLES_JDK, MAVEN, DIFF];

const CRATES: [&str; 5] = [
    "ferrobinder",
    "ferrobinder-aidl",
    "ferrobinder-derive",
    "ferrobinder-jni",
    "ferrobinder-kernel",
];

/// Each jar, and the folder of its module.
const JARS: [(&str, &str); 4] = [
    ("ferrobinder-runtime", "java/runtime"),
    ("ferrobinder-ktx", "java/ktx"),
    ("ferrobinder-testing", "java/testing"),
    ("ferrobinder-gradle-plugin", "gradle/plugin"),
];

pub(crate) fn run() -> Result<ExitCode> {
    tools::require(TOOLS)?;
    let current = dump()?;
    let promised = paths::emptied(paths::root().join("api"))?;
    for file in fs::read_dir(current)? {
        let file = file?;
        fs::copy(file.path(), promised.join(file.file_name()))?;
    }
    Ok(ExitCode::SUCCESS)
}

/// The `api` stage.
pub(crate) fn check() -> Result<()> {
    let diff = Job::new("diff", "diff").args(["--unified=1", "--recursive", "api"]);
    let advice = "the public API differs from api/; if it only grows, run `cargo xtask api`";
    diff.arg(dump()?).run().map(drop).context(advice)
}

fn dump() -> Result<PathBuf> {
    let folder = paths::emptied(paths::scratch()?.join("api"))?;
    progress::step("Listing the crates' API", || dump_crates(&folder))?;
    progress::step("Listing the jars' API", || dump_jars(&folder))?;
    Ok(folder)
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

fn dump_jars(folder: &Path) -> Result<()> {
    let tool = Module::compile("api-dump")?;
    for (name, module) in JARS {
        tool.main("dev.ferrobinder.apidump.ApiDump")?
            .arg(paths::root().join(module).join("target/classes"))
            .arg(folder.join(format!("{name}.jar.txt")))
            .run()?;
    }
    Ok(())
}
