//! Tells `cargo rustc` how to link for a device, with an NDK's clang or a stand-in.

use std::path::PathBuf;

use super::abi::{Abi, PAGE_SIZE};
use crate::job::Job;

pub(super) const LIBRARY: &str = "libcalc.so";
pub(super) const COMMAND: &str = "ferrobinder";

pub(super) struct Linker {
    pub(super) abi: &'static Abi,
    pub(super) clang: PathBuf,
    pub(super) arguments: Vec<String>,
}

impl Linker {
    /// Builds [`LIBRARY`], the sample's.
    pub(super) fn library(&self, cargo_rustc: Job) -> Job {
        self.link(cargo_rustc.args(["--package=calc", "--lib"]))
            .arg(format!("-Clink-arg=-Wl,-soname,{LIBRARY}"))
    }

    /// Builds [`COMMAND`].
    pub(super) fn command(&self, cargo_rustc: Job) -> Job {
        self.link(cargo_rustc.args(["--package=ferrobinder-cli", "--bin", COMMAND]))
    }

    /// The flags follow `--`, where a user's `RUSTFLAGS` cannot displace them.
    fn link(&self, cargo_rustc: Job) -> Job {
        let target = self.abi.rust;
        cargo_rustc
            .args(["--release", "--target", target])
            .arg(format!("--config=target.{target}.linker={:?}", self.clang))
            .arg("--")
            .args(self.arguments.iter().map(|a| format!("-Clink-arg={a}")))
            .arg(format!("-Clink-arg=-Wl,-z,max-page-size={PAGE_SIZE}"))
            // A crash report names a library by this id, which leads to its symbols.
            .arg("-Clink-arg=-Wl,--build-id=sha1")
    }
}
