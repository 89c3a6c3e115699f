//! Runs the code that differs on arm64, the conversions of text, under QEMU.

use anyhow::Result;

use super::tally::Tally;
use crate::progress;
use crate::tools::rust::{CROSS_VERSION, Toolchain};
use crate::tools::{ARM64_GCC, ARM64_LIBC, ARM64_ROOT, QEMU_USER, Tool};

pub(super) const TOOLS: &[Tool] = &[QEMU_USER, ARM64_GCC, ARM64_LIBC];

/// Not Android's, whose programs need its C library.
const TARGET: &str = "aarch64-unknown-linux-gnu";

pub(super) fn test(tally: &mut Tally) -> Result<()> {
    let test = Toolchain::require(CROSS_VERSION, &[TARGET])?
        .cargo("test")?
        .args(["--package=ferrobinder", "--lib", "--target", TARGET])
        .arg(format!(
            "--config=target.{TARGET}.linker='aarch64-linux-gnu-gcc'"
        ))
        .arg(format!(
            "--config=target.{TARGET}.runner='qemu-aarch64 -L {ARM64_ROOT}'"
        ))
        // Unoptimised intrinsics take longer to emulate than the crate does to optimise.
        .arg("--config=profile.test.package.ferrobinder.opt-level=1")
        .arg("parcel::utf16");
    progress::step("Running the conversions of text on arm64", || {
        tally.add_libtest(test.capture()?).map(drop)
    })
}
