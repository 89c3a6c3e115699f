//! Finds JDKs: the default one may be too old for Android's classes, or too new for Gradle.

use std::ops::{Range, RangeBounds};
use std::path::{Path, PathBuf};
use std::{env, fs};

use anyhow::{Context, Result};

const OLDEST_VERSION: u32 = 21;
const GRADLES_VERSIONS: Range<u32> = 17..24;

/// A JDK that can load Android's classes.
pub(crate) fn home() -> Result<PathBuf> {
    find(OLDEST_VERSION..)
        .with_context(|| format!("found no JDK {OLDEST_VERSION} or newer; set JAVA_HOME to one"))
}

/// A JDK that Gradle 8 and Debian's Gradle run on, and whose classes ProGuard reads.
pub(crate) fn for_gradle() -> Result<PathBuf> {
    find(GRADLES_VERSIONS).context("found no JDK from 17 to 23")
}

/// The user's own choice if it will do, else the newest JDK that is installed.
fn find(versions: impl RangeBounds<u32>) -> Option<PathBuf> {
    let chosen = env::var_os("JAVA_HOME").map(PathBuf::from);
    let mut installed = installed();
    installed.sort_by_cached_key(|home| version(home));
    (chosen.into_iter().chain(default()))
        .chain(installed.into_iter().rev())
        .find(|home| version(home).is_some_and(|version| versions.contains(&version)))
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
    use super::*;

    fn version_of(release: &str, program: &str) -> Option<u32> {
        let home = tempfile::tempdir().unwrap();
        fs::create_dir(home.path().join("bin")).unwrap();
        fs::write(home.path().join("bin").join(program), "").unwrap();
        let text = format!("IMPLEMENTOR=\"x\"\nJAVA_VERSION=\"{release}\"\n");
        fs::write(home.path().join("release"), text).unwrap();
        version(home.path())
    }

    #[test]
    fn version_is_the_feature_release() {
        assert_eq!(version_of("17.0.15", "javac"), Some(17));
        assert_eq!(version_of("21", "javac"), Some(21));
        assert_eq!(version_of("26-ea", "javac"), Some(26));
    }

    #[test]
    fn runtime_without_a_compiler_is_no_jdk() {
        assert_eq!(version_of("25.0.3", "java"), None);
    }
}
