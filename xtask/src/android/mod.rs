//! `cargo xtask android`: the Rust code, compiled for Android.

mod abi;
mod elf;
mod linker;
mod ndk;
mod platform;
mod rules;
mod stubs;

use std::fs;
use std::process::ExitCode;

use anyhow::Result;

use crate::job::Job;
use crate::tools::rust::{CROSS_VERSION, Toolchain};
use crate::tools::{self, CLANG, LLD, Tool};
use crate::{cargo, paths, progress};
use abi::{ABIS, ARM64, ARMV7, Abi};
use elf::Library;
use linker::{COMMAND, LIBRARY};
use ndk::Ndk;

pub(crate) const CHECK_TOOLS: &[Tool] = &[CLANG, LLD];

/// A 64-bit and a 32-bit ABI, each with the size that the stripped library must stay under.
const CHECKED: [(&Abi, usize); 2] = [(&ARM64, 560 * 1024), (&ARMV7, 400 * 1024)];

pub(crate) fn run() -> Result<ExitCode> {
    if let Some(ndk) = Ndk::find()? {
        build(&ndk)?;
    } else {
        eprintln!("Found no NDK, so this only checks the code. To build, set ANDROID_NDK_HOME.");
        tools::require(CHECK_TOOLS)?;
        check()?;
    }
    Ok(ExitCode::SUCCESS)
}

/// Checks all that can be checked without an NDK or a device.
pub(crate) fn check() -> Result<()> {
    let targets = CHECKED.map(|(abi, _)| abi.rust);
    let rust = Toolchain::require(CROSS_VERSION, &targets)?;
    let command = rust.cargo("check")?.arg("--package=ferrobinder-cli");
    let command = command.args(targets.map(|target| format!("--target={target}")));
    progress::step("Checking the command's types for Android", || command.run())?;

    for (abi, size_limit) in CHECKED {
        let title = format!("Linking the sample for {} against stubs", abi.name);
        let library = progress::step(&title, || link_against_stubs(&rust, abi))?;
        eprintln!("       {LIBRARY} has {} bytes, stripped", library.size);
        rules::check(&library, abi, size_limit)?;
    }
    eprintln!("       This is not the NDK: it shows size, alignment and symbols, and cannot run.");
    Ok(())
}

fn link_against_stubs(rust: &Toolchain, abi: &'static Abi) -> Result<Library> {
    let build = stubs::linker(abi)?.library(rust.cargo("rustc")?);
    build.arg("-Cstrip=symbols").run()?;
    let made = rust.target_directory()?.join(abi.rust).join("release");
    Library::read(&made.join(LIBRARY))
}

fn build(ndk: &Ndk) -> Result<()> {
    if tools::find("rustup").is_some() {
        let add = Job::new("rustup", "rustup").args(["target", "add"]);
        let add = add.args(ABIS.iter().map(|abi| abi.rust));
        progress::step("Installing Rust's Android targets", || add.run())?;
    }
    let output = paths::emptied(paths::native().with_file_name("android"))?;
    for abi in ABIS {
        let linker = ndk.linker(abi);
        progress::step(&format!("Building for {}", abi.name), || {
            linker.library(cargo::job("rustc")).run()?;
            linker.command(cargo::job("rustc")).run()
        })?;

        let made = paths::native().with_file_name(abi.rust).join("release");
        let folder = paths::emptied(output.join(abi.name))?;
        for product in [LIBRARY, COMMAND] {
            fs::copy(made.join(product), folder.join(product))?;
        }
    }
    println!("{}", output.display());
    Ok(())
}
