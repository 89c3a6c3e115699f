//! `cargo xtask dist`: everything that is published, as files.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::Result;
use cargo_metadata::{MetadataCommand, Package};

use crate::job::Job;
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

fn crates(folder: &Path) -> Result<()> {
    let workspace = MetadataCommand::new()
        .current_dir(paths::root())
        .no_deps()
        .exec()?;
    let is_published = |package: &&Package| package.publish.is_none();
    let published: Vec<_> = workspace.packages.iter().filter(is_published).collect();
    cargo::job("package")
        .args(["--allow-dirty", "--no-verify"])
        .args(published.iter().map(|p| format!("--package={}", p.name)))
        .run()?;

    fs::create_dir(folder)?;
    for package in &published {
        let archive = format!("{}-{}.crate", package.name, package.version);
        let made = workspace.target_directory.join("package").join(&archive);
        fs::copy(made, folder.join(archive))?;
    }
    verify(folder, &published)
}

/// Checks each package from its archive, against the other archives.
///
/// cargo's own check unpacks a version once for all time, so it would see an older commit's code.
fn verify(archives: &Path, packages: &[&Package]) -> Result<()> {
    let workspace = paths::emptied(paths::scratch()?.join("packages"))?;
    unpack(archives, &workspace.join("crates"))?;
    let mut manifest = String::from("[workspace]\nresolver = '3'\nmembers = ['crates/*']\n");
    for Package { name, version, .. } in packages {
        manifest += &format!("[patch.crates-io.{name}]\npath = 'crates/{name}-{version}'\n");
    }
    fs::write(workspace.join("Cargo.toml"), manifest)?;
    fs::copy(
        paths::root().join("Cargo.lock"),
        workspace.join("Cargo.lock"),
    )?;
    let check = cargo::job("check").directory(workspace);
    let target = paths::native().with_file_name("package");
    check.env("CARGO_TARGET_DIR", target).run().map(drop)
}

/// The files get today's date, since cargo tells by dates what has changed.
pub(crate) fn unpack(archives: &Path, folder: &Path) -> Result<()> {
    fs::create_dir(folder)?;
    for archive in fs::read_dir(archives)? {
        let tar = Job::new("tar", "tar").directory(folder);
        tar.arg("-xmf").arg(archive?.path()).run()?;
    }
    Ok(())
}
