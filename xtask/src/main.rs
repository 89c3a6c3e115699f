//! Runs xtask where it works, and elsewhere says why it does not.

use std::process::ExitCode;

#[cfg(all(target_os = "linux", target_arch = "x86_64"))]
fn main() -> ExitCode {
    xtask::run()
}

#[cfg(not(all(target_os = "linux", target_arch = "x86_64")))]
fn main() -> ExitCode {
    eprintln!("error: cargo xtask needs Linux on x86-64. An app needs no xtask: see docs/app.md.");
    ExitCode::FAILURE
}
