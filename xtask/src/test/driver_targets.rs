//! Finds and builds the cargo tests that need a binder driver.

use std::collections::BTreeSet;

use anyhow::{Context, Result, ensure};
use cargo_metadata::{Artifact, Message, MetadataCommand, Package, Target};

use crate::job::Job;
use crate::tools::libgbinder;
use crate::{cargo, paths};

/// A test target that requires this feature is left out of a plain `cargo test`.
const FEATURE: &str = "driver";

/// Returns a job for each test target, after building the programs and examples that it may start.
pub(super) fn build() -> Result<Vec<Job>> {
    build_with(cargo::job)
}

/// The same, where `cargo` gives the start of the command line for a verb.
pub(super) fn build_with(cargo: impl Fn(&str) -> Job) -> Result<Vec<Job>> {
    let workspace = MetadataCommand::new()
        .current_dir(paths::root())
        .no_deps()
        .exec()?;
    let targets = workspace
        .packages
        .iter()
        .flat_map(|package| &package.targets);
    let names: BTreeSet<_> = targets
        .filter(|t| needs_driver(t))
        .map(|t| &t.name)
        .collect();
    let has_feature = |package: &Package| package.features.contains_key(FEATURE);
    let features = workspace
        .packages
        .iter()
        .any(has_feature)
        .then_some(format!("--features={FEATURE}"));

    let cargo = |verb| cargo(verb).arg("--workspace").args(&features);
    cargo("build")
        .args(["--lib", "--bins", "--examples"])
        .run()?;
    if names.is_empty() {
        return Ok(Vec::new());
    }
    let messages = cargo("test")
        .args(["--no-run", "--message-format=json-render-diagnostics"])
        .args(names.iter().map(|name| format!("--test={name}")))
        .run()?;

    let mut jobs = Vec::new();
    for message in Message::parse_stream(messages.as_bytes()) {
        if let Message::CompilerArtifact(artifact) = message?
            && needs_driver(&artifact.target)
        {
            jobs.push(job(&artifact)?);
        }
    }
    ensure!(
        jobs.len() >= names.len(),
        "cargo built only some of {names:?}"
    );
    jobs.sort_by(|a, b| a.name.cmp(&b.name));
    Ok(jobs)
}

fn needs_driver(target: &Target) -> bool {
    target.is_test() && target.required_features.iter().any(|name| name == FEATURE)
}

/// Runs the tests as cargo would, but one at a time, since they share the driver's contexts.
fn job(artifact: &Artifact) -> Result<Job> {
    let program = artifact
        .executable
        .as_ref()
        .context("a test has no executable")?;
    let package = artifact
        .manifest_path
        .parent()
        .context("a manifest has no folder")?;
    let name = format!(
        "{} {}",
        package.file_name().unwrap_or_default(),
        artifact.target.name
    );
    Ok(Job::new(&name, program)
        .arg("--test-threads=1")
        .directory(package)
        .env(libgbinder::VARIABLE, libgbinder::launcher()?)
        .env("CARGO_MANIFEST_DIR", package))
}
