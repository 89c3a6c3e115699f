//! A new project outside the checkout, made of nothing but the files that the docs show.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};

use super::snippets;
use super::tally::Tally;
use crate::job::Job;
use crate::tools::jdk;
use crate::{dist, paths, progress};

const CHECKOUT: &str = "/path/to/ferrobinder";
const EXPECTED: &str = "12 + 12 = 24";

pub(super) fn test(_: &mut Tally) -> Result<()> {
    let dist = dist::build()?;
    let project = tempfile::tempdir()?;
    let project = project.path();

    write_files("app.md", project)?;
    write_files("other-builds.md", project)?;
    progress::step("Running a new project on the crates in git", || {
        run(project)
    })?;

    write_files("packages.md", project)?;
    unpack(&dist.join("crates"), &project.join("rust/vendor"))?;
    fs::remove_file(project.join("rust/target/debug/libcalc.so"))?;
    progress::step("Running it on the packaged crates", || run(project))?;
    let lock = fs::read_to_string(project.join("rust/Cargo.lock"))?;
    ensure!(!lock.contains("git+"), "it still takes crates from git");
    Ok(())
}

fn write_files(page: &str, project: &Path) -> Result<()> {
    let checkout = paths::root().to_string_lossy();
    for snippet in snippets::read(page)? {
        if let Some(path) = snippet.new_file() {
            let path = project.join(path);
            fs::create_dir_all(path.parent().context("a file has no folder")?)?;
            fs::write(path, snippet.code.replace(CHECKOUT, &checkout))?;
        }
    }
    Ok(())
}

fn unpack(archives: &Path, vendor: &Path) -> Result<()> {
    fs::create_dir(vendor)?;
    for archive in fs::read_dir(archives)? {
        let tar = Job::new("tar", "tar").directory(vendor);
        tar.arg("-xf").arg(archive?.path()).run()?;
    }
    Ok(())
}

fn run(project: &Path) -> Result<()> {
    let output = Job::new("gradle", "gradle")
        .directory(project)
        .env("JAVA_HOME", jdk::for_gradle()?)
        .env("GRADLE_USER_HOME", paths::cache()?.join("gradle"))
        .env("CARGO_TARGET_DIR", project.join("rust/target"))
        .args(["--no-daemon", "run"])
        .arg(format!("-Pjdk={}", jdk::home()?.display()))
        .run()?;
    ensure!(
        output.lines().any(|line| line == EXPECTED),
        "the project did not print `{EXPECTED}`:\n{output}"
    );
    Ok(())
}
