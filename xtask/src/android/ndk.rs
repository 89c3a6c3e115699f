//! Finds an NDK, and its linkers.

use std::path::{Path, PathBuf};
use std::{env, fs};

use anyhow::{Result, ensure};
use cargo_metadata::semver::Version;

use super::abi::{API_LEVEL, Abi};
use super::linker::Linker;

pub(super) struct Ndk {
    programs: PathBuf,
}

impl Ndk {
    /// The NDK that the environment names, or else the newest in the SDK.
    pub(super) fn find() -> Result<Option<Self>> {
        let variable = |name| env::var_os(name).filter(|value| !value.is_empty());
        let chosen = variable("ANDROID_NDK_HOME").map(PathBuf::from);
        let home = chosen.or_else(|| newest_in(variable("ANDROID_HOME")?.as_ref()));
        home.map(|home| Self::at(&home)).transpose()
    }

    fn at(home: &Path) -> Result<Self> {
        let programs = std::path::absolute(home)?.join("toolchains/llvm/prebuilt/linux-x86_64/bin");
        ensure!(
            programs.is_dir(),
            "{} is no NDK for Linux: there is no {}",
            home.display(),
            programs.display()
        );
        Ok(Self { programs })
    }

    pub(super) fn linker(&self, abi: &'static Abi) -> Linker {
        let clang = format!("{}{API_LEVEL}-clang", abi.clang);
        Linker {
            abi,
            clang: self.programs.join(clang),
            arguments: Vec::new(),
        }
    }
}

fn newest_in(sdk: &Path) -> Option<PathBuf> {
    let installed = fs::read_dir(sdk.join("ndk")).ok()?.flatten();
    let versioned = installed.filter_map(|entry| {
        let version = Version::parse(entry.file_name().to_str()?).ok()?;
        Some((version, entry.path()))
    });
    versioned.max().map(|(_, home)| home)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::android::abi::ARMV7;

    #[test]
    fn newest_ndk_is_chosen_by_number() {
        let sdk = tempfile::tempdir().unwrap();
        for name in ["28.2.1", "28.10.1", "9.0.0", "notes"] {
            fs::create_dir_all(sdk.path().join("ndk").join(name)).unwrap();
        }
        assert_eq!(newest_in(sdk.path()), Some(sdk.path().join("ndk/28.10.1")));
    }

    #[test]
    fn folder_without_a_toolchain_is_refused() {
        let error = Ndk::at(Path::new("/none")).err().unwrap().to_string();
        assert!(error.starts_with("/none is no NDK for Linux"), "{error}");
    }

    #[test]
    fn armv7_links_with_clangs_name_for_it() {
        let programs = "/an ndk".into();
        assert_eq!(
            Ndk { programs }.linker(&ARMV7).clang,
            Path::new("/an ndk/armv7a-linux-androideabi21-clang")
        );
    }
}
