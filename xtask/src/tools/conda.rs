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
    let program = program().context("found no micromamba, mamba or conda")?;
    Job::new("conda create", program)
        .args(["create", "--yes", "--quiet"])
        .args(["--override-channels", "--channel", "conda-forge"])
        .arg("--prefix")
        .arg(prefix)
        .args(arguments)
        .run()
        .map(drop)
}
