//! `cargo xtask fuzz`: the targets in `tests/fuzz`, one after the other.

use std::fs;
use std::process::ExitCode;
use std::time::Duration;

use anyhow::{Context, Result};

use crate::job::Job;
use crate::tools::{self, CARGO_FUZZ, CXX};
use crate::{cargo, paths, progress};

const TARGETS: [&str; 5] = ["parcel", "bundle", "driver", "rpc", "aidl"];

/// Where the compiler's target starts from.
const AIDL_SEEDS: [&str; 3] = [
    "tests/aidl/aidl/constructs",
    "rust/ferrobinder-aidl/tests/errors",
    "rust/ferrobinder-aidl/tests/golden",
];

const AIDL_OPTIONS: [&str; 4] = [
    "-dict=tests/fuzz/aidl.dict",
    // The compiler's time grows with its input, and a few declarations reach all of it.
    "-max_len=400",
    // With these two, libFuzzer's own bookkeeping takes longer than the compiler does.
    "-entropic=0",
    "-use_counters=0",
];

/// An input that takes longer is a finding.
const SECONDS_PER_INPUT: u64 = 30;

#[derive(clap::Args)]
pub(crate) struct Options {
    /// Run only this target
    #[arg(value_parser = TARGETS)]
    target: Option<String>,
    /// How long to run each target
    #[arg(long, default_value_t = 600, value_parser = clap::value_parser!(u32).range(1..))]
    seconds: u32,
}

pub(crate) fn run(options: &Options) -> Result<ExitCode> {
    tools::require(&[CXX, CARGO_FUZZ])?;
    let is_wanted = |target: &&str| options.target.as_ref().is_none_or(|only| only == target);
    for target in TARGETS.into_iter().filter(is_wanted) {
        let build = cargo_fuzz("build", target);
        progress::step(&format!("Building `{target}`"), || build.run())?;
        let output = progress::step(&format!("Fuzzing `{target}`"), || {
            fuzz(target, options.seconds)
        })?;
        let executions = (output.lines())
            .find_map(|line| line.strip_prefix("stat::number_of_executed_units:"))
            .context("libFuzzer printed no count of executions")?;
        println!("{target}: {} executions, no finding", executions.trim());
    }
    Ok(ExitCode::SUCCESS)
}

/// Keeps the corpus for the next run, and beside it any input that fails.
fn fuzz(target: &str, seconds: u32) -> Result<String> {
    let folder = paths::scratch()?.join("fuzz");
    let corpus = folder.join(target);
    fs::create_dir_all(&corpus).with_context(|| format!("cannot create {}", corpus.display()))?;
    let temporary = tempfile::tempdir()?;
    let run = cargo_fuzz("run", target).arg(&corpus);
    let run = match target {
        "aidl" => run.args(AIDL_SEEDS).arg("--").args(AIDL_OPTIONS),
        _ => run.args(["--", "-use_value_profile=1"]),
    };
    run.arg("-print_final_stats=1")
        .arg(format!("-artifact_prefix={}-", corpus.display()))
        .arg(format!("-max_total_time={seconds}"))
        .arg(format!("-timeout={SECONDS_PER_INPUT}"))
        .env("TMPDIR", temporary.path())
        // Backtraces would push the finding out of view.
        .env("RUST_BACKTRACE", "0")
        // libFuzzer keeps the time itself.
        .limit(Duration::ZERO)
        .run()
}

/// The targets reach no `unsafe` of ours, so they need no sanitizer, and with it no nightly Rust.
fn cargo_fuzz(verb: &str, target: &str) -> Job {
    let job = cargo::job("fuzz")
        .args([verb, "--sanitizer=none", "--codegen-units=16", target])
        .args(["--fuzz-dir=tests/fuzz", "--target-dir"]);
    match target {
        // Tracing comparisons would take most of its time, and the dictionary has what they find.
        "aidl" => job
            .arg(paths::native().with_file_name("fuzz-aidl"))
            .args(["--no-trace-compares", "--no-default-features"]),
        _ => job.arg(paths::native().with_file_name("fuzz")),
    }
}
