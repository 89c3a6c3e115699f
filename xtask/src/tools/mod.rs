//! The tools that xtask needs beyond cargo, and how to get them.

pub(crate) mod aidl14;
pub(crate) mod apt;
mod archive;
mod conda;
pub(crate) mod gradle;
pub(crate) mod jdk;
pub(crate) mod libgbinder;
mod package;
pub(crate) mod rust;
pub(crate) mod slot;
mod unstable;

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use anyhow::{Result, bail};

use crate::job::Job;
use crate::{cargo, machine, progress, vm};

/// Where Debian puts the libraries for arm64.
pub(crate) const ARM64_ROOT: &str = "/usr/aarch64-linux-gnu";

pub(crate) const RUSTFMT: Tool = Tool {
    name: "rustfmt",
    is_present: || cargo::job("fmt").arg("--version").run().is_ok(),
    source: Source::Rustup("rustfmt"),
};
pub(crate) const CLIPPY: Tool = Tool {
    name: "clippy",
    is_present: || cargo::job("clippy").arg("--version").run().is_ok(),
    source: Source::Rustup("clippy"),
};
pub(crate) const CARGO_FUZZ: Tool = Tool {
    name: "cargo-fuzz",
    is_present: || cargo::job("fuzz").arg("--version").run().is_ok(),
    source: Source::Crate("cargo-fuzz"),
};
pub(crate) const CXX: Tool = Tool::debian("a C++ compiler", &["g++"], || find("c++").is_some());
pub(crate) const JDK: Tool = Tool {
    name: "a JDK from 21 to 25 (or JAVA_HOME set to one)",
    is_present: jdk::is_present,
    source: Source::Fetched(|| jdk::home().map(drop)),
};
pub(crate) const OLDER_JDK: Tool = Tool {
    name: "a JDK from 21 to 23",
    is_present: jdk::older_is_present,
    source: Source::Fetched(|| jdk::older().map(drop)),
};
/// The oldest that an app may build on.
pub(crate) const JDK_17: Tool = Tool::debian("JDK 17", &["openjdk-17-jdk-headless"], || {
    jdk::of_java_17().is_some()
});
pub(crate) const GRADLE: Tool = Tool {
    name: "the Gradle that gradle/wrapper names",
    is_present: gradle::is_present,
    source: Source::Fetched(|| gradle::home().map(drop)),
};
pub(crate) const OLDER_GRADLE: Tool = Tool {
    name: "the oldest Gradle that the plugin is tested on",
    is_present: gradle::older_is_present,
    source: Source::Fetched(|| gradle::older().map(drop)),
};
pub(crate) const AIDL: Tool = Tool::debian("Google's aidl", &["aidl"], || find("aidl").is_some());
pub(crate) const AIDL_14: Tool = Tool {
    name: "Android 14's aidl",
    is_present: aidl14::is_present,
    source: Source::Fetched(|| aidl14::program().map(drop)),
};
pub(crate) const LIBGBINDER: Tool = Tool {
    name: "libgbinder",
    is_present: libgbinder::is_present,
    source: Source::Fetched(|| libgbinder::launcher().map(drop)),
};
pub(crate) const QEMU: Tool = Tool::debian("QEMU", &["qemu-system-x86"], || {
    machine::host_has_driver() || find(vm::QEMU_PROGRAM).is_some()
});
pub(crate) const QEMU_USER: Tool = Tool::debian("QEMU for arm64 programs", &["qemu-user"], || {
    find("qemu-aarch64").is_some()
});
pub(crate) const ARM64_GCC: Tool =
    Tool::debian("GCC for arm64", &["gcc-aarch64-linux-gnu"], || {
        find("aarch64-linux-gnu-gcc").is_some()
    });
pub(crate) const ARM64_LIBC: Tool =
    Tool::debian("glibc for arm64", &["libc6-dev-arm64-cross"], || {
        Path::new(ARM64_ROOT).join("lib/libc.so").exists()
    });
pub(crate) const KMOD: Tool = Tool::debian("kmod", &["kmod"], || {
    machine::host_has_driver() || find("modprobe").is_some()
});
const CURL: Tool = Tool::debian("curl", &["curl"], || find("curl").is_some());
pub(crate) const AAPT: Tool = Tool::debian("aapt2", &["aapt"], || find("aapt2").is_some());
pub(crate) const CLANG: Tool = Tool::debian("clang", &["clang"], || find("clang").is_some());
pub(crate) const LLD: Tool = Tool::debian("lld", &["lld"], || find("ld.lld").is_some());
pub(crate) const MAKE: Tool = Tool::debian("make", &["make"], || find("make").is_some());
pub(crate) const DPKG_SOURCE: Tool = Tool::debian("dpkg-source", &["dpkg-dev"], || {
    find("dpkg-source").is_some()
});
pub(crate) const STRIP: Tool = Tool::debian("strip", &["binutils"], || find("strip").is_some());
pub(crate) const DIFF: Tool = Tool::debian("diff", &["diffutils"], || find("diff").is_some());
pub(crate) const ASAN: Tool = Tool::debian("GCC's libasan", &["gcc"], || asan_library().is_ok());
pub(crate) const RESOURCES: Tool =
    Tool::debian("Android's resources", &["android-framework-res"], || {
        Path::new("/usr/share/android-framework-res/framework-res.apk").exists()
    });
pub(crate) const ANDROID_HEADERS: Tool =
    Tool::debian("Android's libutils", &["android-libutils-dev"], || {
        Path::new("/usr/include/android/utils/RefBase.h").exists()
            && Path::new("/usr/lib/x86_64-linux-gnu/android/libutils.so").exists()
    });
pub(crate) const JNI_HEADERS: Tool = Tool::debian(
    "Android's JNI headers",
    &["android-libnativehelper-dev"],
    || Path::new("/usr/include/android/nativehelper/JNIHelp.h").exists(),
);

pub(crate) struct Tool {
    name: &'static str,
    is_present: fn() -> bool,
    source: Source,
}

impl Tool {
    const fn debian(
        name: &'static str,
        packages: &'static [&'static str],
        is_present: fn() -> bool,
    ) -> Self {
        Self {
            name,
            is_present,
            source: Source::Debian(packages),
        }
    }
}

enum Source {
    /// A component of the toolchain.
    Rustup(&'static str),
    /// A program that `cargo install` builds.
    Crate(&'static str),
    /// The first of these packages that the system offers.
    Debian(&'static [&'static str]),
    /// A function that gets it without root.
    Fetched(fn() -> Result<()>),
}

/// The error for work that this machine is not equipped for.
#[derive(Debug, thiserror::Error)]
#[error("missing {0}")]
pub(crate) struct Missing(pub(crate) String);

/// Installs the tools that are absent, and fails if any still is.
pub(crate) fn require(tools: &[Tool]) -> Result<()> {
    install(tools);
    check(tools)
}

/// Fails with [`Missing`] unless every tool is present.
pub(crate) fn check(tools: &[Tool]) -> Result<()> {
    let names: Vec<_> = absent(tools).map(|tool| tool.name).collect();
    if !names.is_empty() {
        bail!(Missing(names.join(", ")));
    }
    Ok(())
}

/// Installs what it can of the tools that are absent, and tells the user about the rest.
pub(crate) fn install<'a>(tools: impl IntoIterator<Item = &'a Tool>) {
    let mut components = Vec::new();
    let mut crates = Vec::new();
    let mut packages = Vec::new();
    let mut tried = HashSet::new();
    // Many stages name the same tool, and one failed download is enough.
    let tools = tools.into_iter().filter(|tool| tried.insert(tool.name));
    for tool in absent(tools) {
        match tool.source {
            Source::Rustup(component) => components.push(component),
            Source::Crate(name) => crates.push(name),
            Source::Debian(choices) => packages.push(choices),
            Source::Fetched(fetch) => report(fetch()),
        }
    }
    report(add_components(&components));
    report(apt::install(&packages));
    report(install_crates(&crates));
}

/// Finds a program on the `PATH`, or in `/usr/sbin`, which only root's `PATH` has.
pub(crate) fn find(program: &str) -> Option<PathBuf> {
    let on_path = which::which(program);
    let found = on_path.or_else(|_| which::which_in(program, Some("/usr/sbin:/sbin"), "/"));
    found.ok()
}

/// AddressSanitizer's runtime, as a shared library.
pub(crate) fn asan_library() -> Result<PathBuf> {
    let path = Job::new("gcc", "gcc")
        .arg("-print-file-name=libasan.so")
        .run()?;
    Ok(Path::new(path.trim()).canonicalize()?)
}

fn absent<'a>(tools: impl IntoIterator<Item = &'a Tool>) -> impl Iterator<Item = &'a Tool> {
    tools.into_iter().filter(|tool| !(tool.is_present)())
}

fn report(outcome: Result<()>) {
    if let Err(error) = outcome {
        eprintln!("{error:#}");
    }
}

fn add_components(components: &[&str]) -> Result<()> {
    if components.is_empty() {
        return Ok(());
    }
    let add = Job::new("rustup", "rustup").args(["component", "add"]);
    let title = format!("Installing {}", components.join(", "));
    progress::step(&title, || add.args(components).run().map(drop))
}

fn install_crates(crates: &[&str]) -> Result<()> {
    crates.iter().try_for_each(|name| {
        let install = cargo::job("install").args(["--locked", "--debug", name]);
        progress::step(&format!("Installing {name}"), || install.run().map(drop))
    })
}
