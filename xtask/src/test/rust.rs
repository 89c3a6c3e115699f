//! The stages that need only cargo.

use anyhow::Result;

use super::tally::Tally;
use crate::job::Job;
use crate::{cargo, paths, progress};

/// That crate is outside the workspace.
const FUZZ_MANIFEST: &str = "--manifest-path=tests/fuzz/Cargo.toml";
const PEER_SOURCES: [&str; 3] = [
    "boltffi/src/lib.rs",
    "uniffi/src/lib.rs",
    "uniffi/src/bin/uniffi-bindgen.rs",
];

pub(super) fn format(_: &mut Tally) -> Result<()> {
    let check = cargo::job("fmt").args(["--all", "--check"]);
    step("Checking Rust's format", check)?;
    let check = cargo::job("fmt").args([FUZZ_MANIFEST, "--check"]);
    step("Checking the fuzz targets' format", check)?;
    // Not by cargo, which could fetch the benchmark's peers to read their manifests.
    let check = Job::new("rustfmt", "rustfmt")
        .args(["--edition=2024", "--check"])
        .args(PEER_SOURCES.map(|file| paths::root().join("bench/peers").join(file)));
    step("Checking the format of the benchmark's peers", check)
}

pub(super) fn clippy(_: &mut Tally) -> Result<()> {
    let clippy = cargo::job("clippy")
        .args(["--workspace", "--all-targets", "--all-features"])
        .args(["--", "--deny", "warnings"]);
    step("Running clippy", clippy)?;
    let clippy = cargo::job("clippy")
        .args([FUZZ_MANIFEST, "--target-dir"])
        .arg(paths::native().with_file_name(""))
        .args(["--", "--deny", "warnings"])
        // Nothing is linked, so libFuzzer's build script need not compile its C++.
        .env("CUSTOM_LIBFUZZER_PATH", "unused/libfuzzer.a");
    step("Running clippy on the fuzz targets", clippy)
}

pub(super) fn doc(_: &mut Tally) -> Result<()> {
    let doc = cargo::job("doc")
        .args(["--workspace", "--all-features", "--no-deps"])
        .env("RUSTDOCFLAGS", "--deny warnings");
    step("Building Rust's documentation", doc)
}

pub(super) fn test(tally: &mut Tally) -> Result<()> {
    let test = cargo::job("test").args(["--workspace", "--no-fail-fast"]);
    progress::step("Running the Rust tests", || {
        tally.add_libtest(test.capture()?).map(drop)
    })
}

/// Builds the libraries and programs that tests load and start, which `cargo test` does not.
pub(super) fn build() -> Result<()> {
    let build = cargo::job("build").arg("--workspace");
    step("Building the Rust libraries", build)
}

fn step(title: &str, job: Job) -> Result<()> {
    progress::step(title, || job.run().map(drop))
}
