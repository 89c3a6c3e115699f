//! conda-forge's packages.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use crate::job::Job;

/// The fastest of the programs that install them, if any is on the `PATH`.
pub(super) fn program() -> Option<PathBuf> {
    let programs = ["micromamba", "mamba", "conda"];
    programs.into_iter().find_map(super::find)
}

/// Makes an environment at `prefix`. The arguments are packages, and options about them.
pub(super) fn create(prefix: &Path, arguments: &[String]) -> Result<()> {
    creation(prefix, arguments)?.run().map(drop)
}

/// As [`create`], from the packages that are built for Windows.
pub(super) fn create_as_on_windows(prefix: &Path, arguments: &[String]) -> Result<()> {
    let creation = creation(prefix, arguments)?
        .env("CONDA_SUBDIR", "win-64")
        .env("CONDA_OVERRIDE_WIN", "10");
    creation.run().map(drop)
}

fn creation(prefix: &Path, arguments: &[String]) -> Result<Job> {
    let program = program().context("found no micromamba, mamba or conda")?;
    // Not `--quiet`, under which micromamba fails without a word.
    Ok(Job::new("conda create", program)
        .args(["create", "--yes"])
        .args(["--override-channels", "--channel", "conda-forge"])
        .arg("--prefix")
        .arg(prefix)
        .args(arguments))
}
