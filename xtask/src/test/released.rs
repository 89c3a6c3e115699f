//! Today's clients and services, against daemons that are built from the last release.

use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Context, Result};

use super::tally::Tally;
use crate::java::Module;
use crate::job::Job;
use crate::machine::Machine;
use crate::{cargo, paths, progress};

const RELEASE: &str = "019a88d";
const SUITE: &str = "dev.ferrobinder.conformance.ReleasedPeerSuite";
const LIMIT: Duration = Duration::from_secs(5 * 60);

pub(super) fn test(tally: &mut Tally) -> Result<()> {
    let daemon = progress::step("Building the released daemon", build_daemon)?;
    let suite = progress::step("Building its peers", || {
        cargo::job("build").arg("--workspace").run()?;
        Module::build("tests/conformance", "test")
    })?;
    let job = suite.main(SUITE)?.arg(daemon).limit(LIMIT);
    let mut machine = Machine::with_driver()?;
    progress::step("Talking to the released daemon", || {
        tally.add_libtest(machine.capture(&job)?).map(drop)
    })
}

fn build_daemon() -> Result<PathBuf> {
    let folder = paths::scratch()?.join("released");
    let sources = paths::emptied(folder.join("sources"))?;
    let archive = folder.join("sources.tar");
    let export = Job::new("git archive", "git").args(["archive", RELEASE, "--output"]);
    (export.arg(&archive).directory(paths::root()).run())
        .with_context(|| format!("this stage needs git, and a clone with the commit {RELEASE}"))?;
    let unpack = Job::new("tar", "tar").arg("-xf").arg(&archive);
    unpack.directory(&sources).run()?;
    cargo::job("build")
        .args([
            "--locked",
            "--package=conformance",
            "--bin=conformance-daemon",
        ])
        .env("CARGO_TARGET_DIR", &folder)
        .directory(sources)
        .run()?;
    Ok(folder.join("debug/conformance-daemon"))
}
