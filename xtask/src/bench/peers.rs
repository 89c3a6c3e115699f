//! Builds the libraries in `bench/peers`, and the Kotlin that calls them. Nothing else fetches
//! UniFFI or BoltFFI.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use crate::job::Job;
use crate::tools::jdk;
use crate::{cargo, gradle, java, paths, progress};

pub(super) const GROUPS: [&str; 2] = ["uniffi", "boltffi"];
pub(super) const MODULE: &str = "bench/peers";

/// The command must be of the release that `bench/peers/boltffi/Cargo.toml` names.
const BOLTFFI_VERSION: &str = "0.32.1";

/// Leaves the three libraries in `release`.
pub(super) fn build(release: &Path) -> Result<()> {
    let ours = cargo::job("build").args(["--release", "--package=bench-ferrobinder"]);
    progress::step("Building our side in release mode", || ours.run())?;
    let work = release.with_file_name("peers");
    let bindings = paths::emptied(work.join("bindings"))?;
    let peer = |name| Peer {
        source: paths::root().join(MODULE).join(name),
        target: work.join(name),
        bindings: bindings.join(name),
    };
    progress::step("Building UniFFI's side", || peer("uniffi").uniffi(release))?;
    progress::step("Building BoltFFI's side", || {
        peer("boltffi").boltffi(release)
    })?;
    progress::step("Building the three tools' Kotlin", || {
        java::build_along(&[(MODULE, "main")], |gradle| {
            let joined = gradle.arg(gradle::property("peerBindings", &bindings));
            joined.run().map(drop)
        })
    })
}

struct Peer {
    source: PathBuf,
    /// Cargo's folder.
    target: PathBuf,
    bindings: PathBuf,
}

impl Peer {
    fn uniffi(&self, release: &Path) -> Result<()> {
        let library = self.build_library("libbench_uniffi.so")?;
        self.within(cargo::job("run"))
            .args(["--locked", "--features=bindgen", "--bin=uniffi-bindgen"])
            .args(["--", "generate", "--language=kotlin", "--no-format"])
            .arg("--out-dir")
            .args([&self.bindings, &library])
            .run()?;
        fs::copy(&library, release.join("libbench_uniffi.so"))
            .with_context(|| format!("cannot copy {}", library.display()))?;
        Ok(())
    }

    /// `boltffi pack android` needs an NDK even for its desktop library. So this compiles and links
    /// the JNI glue, as that does.
    fn boltffi(&self, release: &Path) -> Result<()> {
        let home = (self.target).with_file_name(format!("boltffi_cli-{BOLTFFI_VERSION}"));
        cargo::job("install")
            .args(["boltffi_cli", "--locked", "--debug"])
            .args(["--version", BOLTFFI_VERSION, "--root"])
            .arg(&home)
            .env("CARGO_PROFILE_DEV_DEBUG", "false")
            .run()?;
        self.within(Job::new("boltffi", home.join("bin/boltffi")))
            .args(["generate", "kotlin", "--deny-skipped", "--output"])
            .arg(&self.bindings)
            .run()?;
        let library = self.build_library("libbench_boltffi.a")?;
        let headers = jdk::home()?.join("include");
        Job::new("cc", "cc")
            .args(["-shared", "-fPIC", "-O3", "-o"])
            .arg(release.join("libbench_boltffi.so"))
            .arg(self.bindings.join("jni/jni_glue.c"))
            .args([Path::new("-I"), &headers])
            .args([Path::new("-I"), &headers.join("linux")])
            .arg("-Wl,--whole-archive")
            .arg(library)
            .args(["-Wl,--no-whole-archive", "-Wl,--no-undefined", "-lm"])
            .run()
            .map(drop)
    }

    fn build_library(&self, file: &str) -> Result<PathBuf> {
        let build = self.within(cargo::job("build"));
        build.args(["--locked", "--release", "--lib"]).run()?;
        Ok(self.target.join("release").join(file))
    }

    fn within(&self, job: Job) -> Job {
        job.directory(&self.source)
            .env("CARGO_TARGET_DIR", &self.target)
    }
}
