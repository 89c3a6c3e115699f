//! `cargo xtask android`: the Rust code, compiled for Android.

mod ndk;

use std::fs;
use std::process::ExitCode;

use anyhow::Result;

use crate::job::Job;
use crate::tools::{self, DEBIAN_CARGO, DEBIAN_RUST, DEBIAN_RUST_SOURCE, Tool};
use crate::{cargo, paths, progress};
use ndk::{ABIS, Ndk};

pub(crate) const CHECK_TOOLS: &[Tool] = &[DEBIAN_RUST, DEBIAN_CARGO, DEBIAN_RUST_SOURCE];

/// With their dependencies, these are all the crates that run on a device.
const PACKAGES: [&str; 2] = ["--package=calc", "--package=ferrobinder-cli"];
const PRODUCTS: [&str; 2] = ["libcalc.so", "ferrobinder"];

pub(crate) fn run() -> Result<ExitCode> {
    if let Some(ndk) = Ndk::find()? {
        build(&ndk)?;
    } else {
        eprintln!("Found no NDK, so this only checks types. To build, set ANDROID_NDK_HOME.");
        tools::require(CHECK_TOOLS)?;
        check()?;
    }
    Ok(ExitCode::SUCCESS)
}

/// Checks a 64-bit and a 32-bit target. Debian's Rust comes with the source of `std`, so this
/// needs no download from rustup.
pub(crate) fn check() -> Result<()> {
    let check = Job::new("cargo check for Android", "/usr/bin/cargo")
        .args(["check", "-Zbuild-std=std,panic_unwind"])
        .args(PACKAGES)
        .args(ABIS[..2].iter().flat_map(|abi| ["--target", abi.rust]))
        .env("RUSTC", "/usr/bin/rustc")
        .env("RUSTC_BOOTSTRAP", "1")
        .env("RUSTFLAGS", "--deny warnings")
        .env("CARGO_TARGET_DIR", paths::scratch()?.join("android"));
    progress::step("Checking types for arm64 and armv7", || check.run()).map(drop)
}

fn build(ndk: &Ndk) -> Result<()> {
    if tools::find("rustup").is_some() {
        let add = Job::new("rustup", "rustup").args(["target", "add"]);
        let add = add.args(ABIS.iter().map(|abi| abi.rust));
        progress::step("Installing Rust's Android targets", || add.run())?;
    }
    let output = paths::emptied(paths::native().with_file_name("android"))?;
    for abi in &ABIS {
        let build = cargo::job("build").arg("--release").args(PACKAGES);
        let build = build.args(ndk.cargo_arguments(abi));
        progress::step(&format!("Building for {}", abi.name), || build.run())?;

        let made = paths::native().with_file_name(abi.rust).join("release");
        let folder = paths::emptied(output.join(abi.name))?;
        for product in PRODUCTS {
            fs::copy(made.join(product), folder.join(product))?;
        }
    }
    println!("{}", output.display());
    Ok(())
}
