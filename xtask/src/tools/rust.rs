//! A given release of Rust, with `std` for other targets, beside the one that runs xtask.

use std::io::ErrorKind;
use std::os::unix::fs::symlink;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};

use super::slot::Slot;
use super::{Missing, conda};
use crate::job::Job;
use crate::{paths, progress};

/// The release that compiles for other systems. It is pinned so that the sizes and imports that
/// are checked do not depend on who checks them, and conda-forge has every target for it.
pub(crate) const CROSS_VERSION: &str = "1.93.1";
const HOST: &str = "x86_64-unknown-linux-gnu";

pub(crate) struct Toolchain {
    version: &'static str,
    sysroot: PathBuf,
}

impl Toolchain {
    /// Finds or installs the release. conda comes before rustup, since a network that allows only
    /// package mirrors still serves it.
    pub(crate) fn require(version: &'static str, targets: &[&str]) -> Result<Self> {
        let fetched = compiler_slot(version)?.home();
        let mut installed = rustups_sysroot(version).into_iter().chain(fetched);
        let sysroot = match installed.find(|sysroot| has_targets(sysroot, targets)) {
            Some(sysroot) => sysroot,
            None => install(version, targets)?,
        };
        Ok(Self { version, sysroot })
    }

    /// Each release builds in a folder of its own, so that it leaves the usual build warm.
    pub(crate) fn target_directory(&self) -> Result<PathBuf> {
        Ok(paths::scratch()?.join(format!("rust-{}", self.version)))
    }

    /// `cargo VERB`, with warnings denied.
    pub(crate) fn cargo(&self, verb: &str) -> Result<Job> {
        let name = format!("cargo {} {verb}", self.version);
        Ok(Job::new(&name, self.sysroot.join("bin/cargo"))
            .args([verb, "--locked"])
            .env("RUSTC", self.sysroot.join("bin/rustc"))
            .env("RUSTFLAGS", "--deny warnings")
            .env("CARGO_TARGET_DIR", self.target_directory()?))
    }
}

fn std_of(target: &str) -> PathBuf {
    Path::new("lib/rustlib").join(target)
}

fn has_targets(sysroot: &Path, targets: &[&str]) -> bool {
    targets.iter().all(|t| sysroot.join(std_of(t)).is_dir())
}

fn install(version: &str, targets: &[&str]) -> Result<PathBuf> {
    let title = format!("Installing Rust {version}");
    let by_conda = || progress::step(&title, || install_by_conda(version, targets));
    let by_rustup = || progress::step(&title, || install_by_rustup(version, targets));
    match (conda::program(), super::find("rustup")) {
        (Some(_), Some(_)) => by_conda().or_else(|error| {
            eprintln!("{error:#}\nTrying rustup instead.");
            by_rustup()
        }),
        (Some(_), None) => by_conda(),
        (None, Some(_)) => by_rustup(),
        (None, None) => bail!(Missing(format!("rustup or conda, to get Rust {version}"))),
    }
}

fn rustups_sysroot(version: &str) -> Option<PathBuf> {
    let which = Job::new("rustup", "rustup").args(["which", "--toolchain", version, "rustc"]);
    let rustc = which.env("RUSTUP_AUTO_INSTALL", "0").run().ok()?;
    let rustc = Path::new(rustc.lines().last()?);
    rustc.ancestors().nth(2).map(Path::to_owned)
}

fn install_by_rustup(version: &str, targets: &[&str]) -> Result<PathBuf> {
    Job::new("rustup", "rustup")
        .args(["toolchain", "install", version])
        .args(["--profile=minimal", "--no-self-update"])
        .args(targets.iter().flat_map(|target| ["--target", target]))
        .run()?;
    rustups_sysroot(version).with_context(|| format!("rustup installed no Rust {version}"))
}

fn compiler_slot(version: &str) -> Result<Slot> {
    Slot::named(&format!("rust-{version}"))
}

fn install_by_conda(version: &str, targets: &[&str]) -> Result<PathBuf> {
    let sysroot = compiler_slot(version)?.fill(|folder| {
        let prefix = folder.join("conda");
        let compiler = format!("rust={version}");
        // The rest of its dependencies are a C toolchain, and whoever runs xtask has one.
        let arguments = ["--no-deps".into(), compiler, std_package(HOST, version)];
        conda::create(&prefix, &arguments).map(|()| prefix)
    })?;
    for target in targets {
        let slot = Slot::named(&format!("rust-{version}-{target}"))?;
        let std = slot.fill(|folder| install_std(target, version, folder))?;
        match symlink(std, sysroot.join(std_of(target))) {
            Err(error) if error.kind() == ErrorKind::AlreadyExists => {}
            outcome => outcome?,
        }
    }
    Ok(sysroot)
}

/// conda-forge packs each `std` twice, for Unix and for Windows, and a mirror may hold only one.
/// Either will do: they differ in where the files go.
fn install_std(target: &str, version: &str, folder: &Path) -> Result<PathBuf> {
    let arguments = ["--no-deps".into(), std_package(target, version)];
    let [unix, windows] = ["unix", "windows"].map(|name| folder.join(name));
    let sysroot = match conda::create(&unix, &arguments) {
        Ok(()) => unix,
        Err(error) => {
            conda::create_as_on_windows(&windows, &arguments).map_err(|_| error)?;
            windows.join("Library")
        }
    };
    Ok(sysroot.join(std_of(target)))
}

fn std_package(target: &str, version: &str) -> String {
    format!("rust-std-{target}={version}")
}
