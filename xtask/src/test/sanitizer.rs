//! The tests that reach `unsafe` code, on a build with AddressSanitizer.

use std::path::PathBuf;

use anyhow::{Result, ensure};

use super::tally::Tally;
use super::{driver_targets, java};
use crate::job::Job;
use crate::machine::Machine;
use crate::{cargo, gradle, paths, progress, tools};

/// Naming it keeps the flag from build scripts and macros.
const TARGET: &str = "x86_64-unknown-linux-gnu";
/// What runs on a device, and the generated code.
const PACKAGES: &[&str] = &[
    "ferrobinder",
    "ferrobinder-jni",
    "ferrobinder-kernel",
    "aidl-tests",
];
/// The JVM handles its own faults, and frees little at exit.
const IN_JVM: &str = "handle_segv=0:handle_sigbus=0:handle_sigfpe=0:detect_leaks=0";
/// It measures the stack by the address of a local, and the sanitizer moves those to the heap.
const STACK_TEST: &str = "large_parcelables_stop_before_the_stack_does";

pub(super) fn test(tally: &mut Tally) -> Result<()> {
    let on_driver = progress::step("Building with AddressSanitizer", || {
        driver_targets::build_with(|verb| {
            sanitized(verb).args(["--exclude=xtask", "--exclude=bench"])
        })
    })?;
    let library = programs().join("libconformance.so");
    let symbols = Job::new("nm", "nm").arg("--dynamic").arg(&library).run()?;
    ensure!(
        symbols.contains("__asan_report"),
        "{} has no checks",
        library.display()
    );

    tally.attempt(|tally| {
        let packages = PACKAGES.iter().map(|name| format!("--package={name}"));
        let job = sanitized("test")
            .args(["--tests", "--no-fail-fast"])
            .args(packages)
            .args(["--", "--skip", STACK_TEST]);
        let job = with_leak_options(job);
        progress::step("Running the Rust tests, sanitized", || {
            check_reports(&tally.add_libtest(job.capture()?)?)
        })
    });
    tally.attempt(in_jvm);
    let mut machine = Machine::with_driver()?;
    for job in on_driver.into_iter().map(with_leak_options) {
        progress::step(&format!("Running {}, sanitized", job.name), || {
            check_reports(&tally.add_libtest(machine.capture(&job)?)?)
        })?;
    }
    Ok(())
}

fn sanitized(verb: &str) -> Job {
    cargo::job(verb)
        .args(["--target", TARGET])
        .env("CARGO_TARGET_DIR", target_directory())
        .env("RUSTC_BOOTSTRAP", "1")
        // The sanitizer follows frame pointers to say who allocated.
        .env("RUSTFLAGS", "-Zsanitizer=address -Cforce-frame-pointers")
}

/// Suppressions match by name, for which binutils will do where LLVM's tools are missing.
fn with_leak_options(job: Job) -> Job {
    let suppressions = paths::root().join("xtask/lsan.supp");
    let suppressions = suppressions.display();
    let options = format!("allow_addr2line=1:print_suppressions=0:suppressions='{suppressions}'");
    job.env("LSAN_OPTIONS", options)
}

/// Of its own, since the flags would have each build undo the other.
fn target_directory() -> PathBuf {
    paths::native().with_file_name("sanitizer")
}

fn programs() -> PathBuf {
    target_directory().join(TARGET).join("debug")
}

/// rustc links its runtime into programs only, so the JVMs preload the C compiler's.
fn in_jvm(tally: &mut Tally) -> Result<()> {
    let suites = gradle::job()?
        .arg(gradle::property("nativeDirectory", programs()))
        .arg(gradle::property("preload", tools::asan_library()?))
        .args([":tests:conformance:test", ":tests:aidl:test"])
        .env("ASAN_OPTIONS", IN_JVM);
    let title = "Running the bridge's suites, sanitized";
    check_reports(&java::test_with(tally, title, suites)?)
}

/// A test may not notice that a process of its own has been stopped.
fn check_reports(output: &str) -> Result<()> {
    let report = output
        .find("ERROR: AddressSanitizer")
        .map(|start| &output[start..]);
    ensure!(report.is_none(), "{}", report.unwrap_or_default());
    Ok(())
}
