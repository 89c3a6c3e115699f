//! That the test inputs of Google's compiler give Rust and Kotlin that compile without warnings.

use std::fs;
use std::path::Path;

use anyhow::Result;

use super::rust;
use super::tally::Tally;
use crate::job::Job;
use crate::tools::{CLIPPY, GRADLE, JDK, Tool};
use crate::{cargo, gradle, paths, progress};

pub(super) const TOOLS: &[Tool] = &[CLIPPY, JDK, GRADLE];

/// From the top of the repository. The files are not ours, so no tool fetches them.
const FOLDER: &str = "../shared/aidl-tests";

/// Each module of the crate, with the options that it is generated with.
const MODULES: [(&str, &[&str]); 2] = [
    ("marked", &["--async"]),
    (
        "retyped",
        &["--nulls=java", "--string16=android", "--min-sdk-version=33"],
    ),
];

pub(super) fn test(tally: &mut Tally) -> Result<()> {
    let corpus = paths::root().join(FOLDER);
    if !corpus.is_dir() {
        eprintln!("  skip corpus: there is no {FOLDER}");
        tally.skipped += 1;
        return Ok(());
    }
    rust::build()?;
    progress::step("Compiling the corpus as Rust", || check_rust(&corpus))?;
    let kotlin = gradle::job()?
        .arg(gradle::property("aidlCorpus", corpus))
        .arg(":tests:corpus:testClasses");
    progress::step("Compiling the corpus as Kotlin", || kotlin.run()).map(drop)
}

fn check_rust(corpus: &Path) -> Result<()> {
    let project = paths::emptied(paths::scratch()?.join("corpus"))?;
    let mut library = String::new();
    for (module, options) in MODULES {
        Job::new("ferrobinder aidl", paths::native().join("ferrobinder"))
            .args(["aidl", "-o", &format!("{module}.rs")])
            .args(options)
            .arg(corpus)
            .directory(&project)
            .run()?;
        library += &format!("pub mod {module};\n");
    }
    fs::write(project.join("lib.rs"), library)?;
    fs::write(project.join("Cargo.toml"), manifest())?;
    fs::copy(paths::root().join("Cargo.lock"), project.join("Cargo.lock"))?;
    cargo::job("clippy")
        .arg("--target-dir")
        .arg(paths::native().with_file_name(""))
        .args(["--", "--deny", "warnings"])
        .directory(&project)
        .run()
        .map(drop)
}

fn manifest() -> String {
    let core = paths::root().join("rust/ferrobinder");
    format!(
        r#"package = {{ name = "corpus", edition = "2024" }}
lib.path = "lib.rs"
dependencies.ferrobinder = {{ path = {core:?}, features = ["async"] }}
profile.dev.debug = "line-tables-only"
[workspace]
"#
    )
}
