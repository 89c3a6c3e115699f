//! That what an app's developer compiles also compiles on other desktops, and on an old Rust.

use anyhow::Result;

use super::tally::Tally;
use crate::job::Job;
use crate::progress;
use crate::tools::rust::{CROSS_VERSION, Toolchain};

/// The workspace's `rust-version`, which xtask inherits.
const OLDEST_VERSION: &str = env!("CARGO_PKG_RUST_VERSION");
const DESKTOPS: [&str; 2] = ["aarch64-apple-darwin", "x86_64-pc-windows-msvc"];
/// The crates that ship, the sample, generated code of every kind, and these commands.
const PACKAGES: [&str; 4] = ["ferrobinder*", "calc", "aidl-tests", "xtask"];

pub(super) fn desktops(_: &mut Tally) -> Result<()> {
    let rust = Toolchain::require(CROSS_VERSION, &DESKTOPS)?;
    let check = check(&rust)?.args(DESKTOPS.map(|target| format!("--target={target}")));
    progress::step("Checking types for macOS and Windows", || check.run()).map(drop)
}

pub(super) fn oldest_rust(_: &mut Tally) -> Result<()> {
    let check = check(&Toolchain::require(OLDEST_VERSION, &[])?)?;
    let title = format!("Checking types with Rust {OLDEST_VERSION}");
    progress::step(&title, || check.run()).map(drop)
}

fn check(rust: &Toolchain) -> Result<Job> {
    Ok(rust
        .cargo("check")?
        .args(["--all-features", "--all-targets", "--keep-going"])
        .args(PACKAGES.map(|package| format!("--package={package}"))))
}
