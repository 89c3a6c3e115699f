//! Finds or fetches JDKs: the default one may be too old for Android's classes, or too new for
//! Gradle.

use std::os::unix::fs::symlink;
use std::path::{Path, PathBuf};
use std::{env, fs};

use anyhow::Result;

use super::archive::Archive;
use super::package::Package;
use super::slot::Slot;
use crate::progress;

const SLOT: &str = "jdk-21";
const TEMURIN_URL: &str = "https://github.com/adoptium/temurin21-binaries/releases/download/\
    jdk-21.0.12.1%2B1/OpenJDK21U-jdk_x64_linux_hotspot_21.0.12.1_1.tar.gz";
const TEMURIN_SHA256: &str = "ce79869e1307ed8ee1e2baa86a412b1eb5b75d10a01006d788a6f968bcfaee94";

/// Where Debian and Arch, Fedora, and SUSE keep the system's certificates in Java's format.
const TRUST_STORES: [&str; 3] = [
    "/etc/ssl/certs/java/cacerts",
    "/etc/pki/java/cacerts",
    "/var/lib/ca-certificates/java-cacerts",
];

/// A JDK that loads Android's classes, and that the project's Gradle runs on.
pub(crate) fn home() -> Result<PathBuf> {
    find(suits).map_or_else(fetch, Ok)
}

/// A JDK that the older Gradle runs on too.
pub(crate) fn older() -> Result<PathBuf> {
    find(suits_older_tools).map_or_else(fetch, Ok)
}

pub(crate) fn of_java_17() -> Option<PathBuf> {
    find(|home| version(home) == Some(17))
}

pub(super) fn is_present() -> bool {
    find(suits).is_some()
}

pub(super) fn older_is_present() -> bool {
    find(suits_older_tools).is_some()
}

fn suits(home: &Path) -> bool {
    matches!(version(home), Some(21..=25))
}

fn suits_older_tools(home: &Path) -> bool {
    matches!(version(home), Some(21..=23))
}

/// The user's own choice if it will do, else the newest that is installed, else the fetched one.
fn find(will_do: fn(&Path) -> bool) -> Option<PathBuf> {
    let chosen = env::var_os("JAVA_HOME").map(PathBuf::from);
    let mut installed = installed();
    installed.sort_by_cached_key(|home| version(home));
    (chosen.into_iter().chain(default()))
        .chain(installed.into_iter().rev())
        .chain(Slot::named(SLOT).ok().and_then(|slot| slot.home()))
        .find(|home| will_do(home))
}

fn fetch() -> Result<PathBuf> {
    let package = Package {
        conda_arguments: vec!["openjdk=21".into()],
        conda_home: "lib/jvm".into(),
        archive: Archive {
            url: TEMURIN_URL.into(),
            sha256: TEMURIN_SHA256.into(),
        },
    };
    let install = |folder: &Path| {
        let home = package.install(folder)?;
        trust_first_of(&TRUST_STORES.map(Path::new), &home)?;
        Ok(home)
    };
    progress::step("Installing JDK 21", || Slot::named(SLOT)?.fill(install))
}

/// A JDK's own certificates lack those of a company's proxy, so Gradle could download nothing.
fn trust_first_of(stores: &[&Path], home: &Path) -> Result<()> {
    if let Some(store) = stores.iter().find(|store| store.is_file()) {
        let own = home.join("lib/security/cacerts");
        fs::remove_file(&own)?;
        symlink(store, own)?;
    }
    Ok(())
}

fn default() -> Option<PathBuf> {
    let javac = super::find("javac")?.canonicalize().ok()?;
    javac.ancestors().nth(2).map(Path::to_owned)
}

/// What the system's packages, SDKMAN, IntelliJ and Gradle have installed.
fn installed() -> Vec<PathBuf> {
    let user = env::home_dir().unwrap_or_default();
    let system = ["/usr/lib/jvm", "/usr/java", "/opt"].map(PathBuf::from);
    let own = [".sdkman/candidates/java", ".jdks", ".gradle/jdks"].map(|path| user.join(path));
    let parents = system.iter().chain(&own).flat_map(fs::read_dir);
    let entries = parents.flatten().flatten();
    entries.map(|entry| entry.path()).collect()
}

/// The feature release, such as 21, if this is a JDK and not only a runtime.
fn version(home: &Path) -> Option<u32> {
    if !home.join("bin/javac").is_file() {
        return None;
    }
    let release = fs::read_to_string(home.join("release")).ok()?;
    let (_, version) = release.split_once("JAVA_VERSION=\"")?;
    version.split(['.', '-', '"']).next()?.parse().ok()
}

#[cfg(test)]
mod tests {
    use tempfile::TempDir;

    use super::*;

    const JAVAC: &str = "bin/javac";
    const CACERTS: &str = "lib/security/cacerts";

    fn jdk(release: &str, files: &[&str]) -> TempDir {
        let home = tempfile::tempdir().unwrap();
        for file in files.iter().map(|file| home.path().join(file)) {
            fs::create_dir_all(file.parent().unwrap()).unwrap();
            fs::write(file, "own").unwrap();
        }
        let text = format!("IMPLEMENTOR=\"x\"\nJAVA_VERSION=\"{release}\"\n");
        fs::write(home.path().join("release"), text).unwrap();
        home
    }

    #[test]
    fn version_is_the_feature_release() {
        assert_eq!(version(jdk("17.0.15", &[JAVAC]).path()), Some(17));
        assert_eq!(version(jdk("21", &[JAVAC]).path()), Some(21));
        assert_eq!(version(jdk("26-ea", &[JAVAC]).path()), Some(26));
    }

    #[test]
    fn runtime_without_a_compiler_is_no_jdk() {
        assert_eq!(version(jdk("25.0.3", &["bin/java"]).path()), None);
    }

    #[test]
    fn jdk_must_be_new_enough_for_android_and_old_enough_for_gradle() {
        let verdicts = ["17", "21", "25", "26"].map(|v| suits(jdk(v, &[JAVAC]).path()));
        assert_eq!(verdicts, [false, true, true, false]);
    }

    #[test]
    fn older_tools_need_at_most_23() {
        assert!(suits_older_tools(jdk("23", &[JAVAC]).path()));
        assert!(!suits_older_tools(jdk("24", &[JAVAC]).path()));
    }

    #[test]
    fn fetched_jdk_trusts_the_systems_certificates_where_there_are_any() {
        let home = jdk("21", &[CACERTS]);
        let trusted = || fs::read_to_string(home.path().join(CACERTS)).unwrap();
        let store = home.path().join("store");
        trust_first_of(&[&store], home.path()).unwrap();
        assert_eq!(trusted(), "own");

        fs::write(&store, "system").unwrap();
        trust_first_of(&[Path::new("/none"), &store], home.path()).unwrap();
        fs::write(&store, "updated").unwrap();
        assert_eq!(trusted(), "updated");
    }
}
