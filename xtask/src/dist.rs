//! `cargo xtask dist`: everything that is published, as files.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::Result;
use cargo_metadata::{MetadataCommand, Package};

use crate::tools::{self, GRADLE, JDK};
use crate::{cargo, gradle, paths, progress};

pub(crate) fn run() -> Result<ExitCode> {
    tools::require(&[JDK, GRADLE])?;
    println!("{}", build()?.display());
    Ok(ExitCode::SUCCESS)
}

/// Writes `target/dist` anew, and returns it.
pub(crate) fn build() -> Result<PathBuf> {
    // Not under CARGO_TARGET_DIR, since the Gradle build names this path.
    let dist = paths::emptied(paths::root().join("target/dist"))?;
    progress::step("Publishing the jars", || {
        gradle::job()?.arg("publish").run()
    })?;
    progress::step("Packaging the crates", || crates(&dist.join("crates")))?;
    Ok(dist)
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
