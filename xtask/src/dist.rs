//! `cargo xtask dist`: everything that is published, as files.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::Result;
use cargo_metadata::{MetadataCommand, Package};

use crate::tools::{self, GRADLES_JDK, JDK, MAVEN};
use crate::{cargo, java, paths, progress};

/// The Maven modules that users name. Maven adds what they depend on.
const MODULES: &str = "runtime,ktx,testing,../gradle/plugin-marker";

pub(crate) fn run() -> Result<ExitCode> {
    tools::require(&[JDK, GRADLES_JDK, MAVEN])?;
    println!("{}", build()?.display());
    Ok(ExitCode::SUCCESS)
}

/// Writes `target/dist` anew, and returns it.
pub(crate) fn build() -> Result<PathBuf> {
    // Not under CARGO_TARGET_DIR, since settings.gradle.kts names this path.
    let dist = paths::emptied(paths::root().join("target/dist"))?;
    progress::step("Publishing the jars", || jars(&dist.join("maven")))?;
    progress::step("Packaging the crates", || crates(&dist.join("crates")))?;
    Ok(dist)
}

fn jars(repository: &Path) -> Result<()> {
    java::maven()?
        .args(["--projects", MODULES, "--also-make"])
        .args(["--activate-profiles", "dist", "deploy"])
        .args(["-Dmaven.test.skip", "-Dmaven.install.skip"])
        .arg(format!("-Ddist.directory={}", repository.display()))
        .run()
        .map(drop)
}

/// cargo also builds each package from its archive, against the other archives.
fn crates(folder: &Path) -> Result<()> {
    let workspace = MetadataCommand::new()
        .current_dir(paths::root())
        .no_deps()
        .exec()?;
    let is_published = |package: &&Package| package.publish.is_none();
    let published: Vec<_> = workspace.packages.iter().filter(is_published).collect();
    cargo::job("package")
        .arg("--allow-dirty")
        .args(published.iter().map(|p| format!("--package={}", p.name)))
        .run()?;

    fs::create_dir(folder)?;
    for package in published {
        let archive = format!("{}-{}.crate", package.name, package.version);
        let made = workspace.target_directory.join("package").join(&archive);
        fs::copy(made, folder.join(archive))?;
    }
    Ok(())
}
