//! Finds or fetches the two releases of Gradle that the project is tested on.

use std::path::{Path, PathBuf};
use std::{env, fs};

use anyhow::Result;

use super::archive::Archive;
use super::package::Package;
use super::slot::Slot;
use crate::progress;

/// Android Studio reads this file too, so the release is pinned there alone.
const WRAPPER: &str = include_str!("../../../gradle/wrapper/gradle-wrapper.properties");

const OLDER: Release = Release {
    url: "https://services.gradle.org/distributions/gradle-8.11.1-bin.zip",
    sha256: "f397b287023acdba1e9f6fc5ea72d22dd63669d59ed4a289a29b1a76eee151c6",
};

/// The Gradle that builds the project. Its program is `bin/gradle`.
pub(crate) fn home() -> Result<PathBuf> {
    Release::of_wrapper().find_or_fetch()
}

/// The oldest Gradle that the plugin is tested on.
pub(crate) fn older() -> Result<PathBuf> {
    OLDER.find_or_fetch()
}

pub(super) fn is_present() -> bool {
    Release::of_wrapper().find().is_some()
}

pub(super) fn older_is_present() -> bool {
    OLDER.find().is_some()
}

struct Release {
    url: &'static str,
    sha256: &'static str,
}

impl Release {
    fn of_wrapper() -> Self {
        let property = |prefix| {
            let value = WRAPPER.lines().find_map(|line| line.strip_prefix(prefix));
            value.unwrap_or_else(|| panic!("gradle-wrapper.properties lacks `{prefix}`"))
        };
        Self {
            url: property("distributionUrl="),
            sha256: property("distributionSha256Sum="),
        }
    }

    fn version(&self) -> &'static str {
        let version = self.url.rsplit('-').nth(1);
        version.expect("the address ends in gradle-VERSION-bin.zip")
    }

    /// What Gradle's archive and conda both call its home.
    fn folder(&self) -> String {
        format!("gradle-{}", self.version())
    }

    fn find_or_fetch(&self) -> Result<PathBuf> {
        self.find().map_or_else(|| self.fetch(), Ok)
    }

    fn find(&self) -> Option<PathBuf> {
        let user = env::home_dir().unwrap_or_default();
        let sdkman = user.join(".sdkman/candidates/gradle").join(self.version());
        let user_home = env::var_os("GRADLE_USER_HOME").map_or(user.join(".gradle"), PathBuf::from);
        let fetched = Slot::named(&self.folder()).ok().and_then(|s| s.home());
        (on_path().into_iter().chain([sdkman]))
            .chain(self.in_wrapper_cache(&user_home))
            .chain(fetched)
            .find(|home| self.is_at(home))
    }

    /// The wrapper marks a download with a `.ok` file once it is wholly unpacked.
    fn in_wrapper_cache(&self, user_home: &Path) -> Option<PathBuf> {
        ["bin", "all"].into_iter().find_map(|kind| {
            let name = format!("{}-{kind}", self.folder());
            let downloads = fs::read_dir(user_home.join("wrapper/dists").join(&name)).ok()?;
            let mut downloads = downloads.flatten().map(|entry| entry.path());
            let whole = downloads.find(|folder| folder.join(format!("{name}.zip.ok")).exists())?;
            Some(whole.join(self.folder()))
        })
    }

    /// Goes by a jar's name, since `gradle --version` needs a JDK and takes a second.
    fn is_at(&self, home: &Path) -> bool {
        let launcher = format!("lib/gradle-launcher-{}.jar", self.version());
        home.join(launcher).is_file() && home.join("bin/gradle").is_file()
    }

    fn fetch(&self) -> Result<PathBuf> {
        let version = self.version();
        let package = Package {
            // Its one dependency is a JDK, which xtask chooses apart.
            conda_arguments: vec!["--no-deps".into(), format!("gradle=={version}")],
            conda_home: Path::new("share").join(self.folder()),
            archive: Archive {
                // A properties file escapes its colons.
                url: self.url.replace("\\:", ":"),
                sha256: self.sha256.into(),
            },
        };
        progress::step(&format!("Installing Gradle {version}"), || {
            Slot::named(&self.folder())?.fill(|folder| package.install(folder))
        })
    }
}

fn on_path() -> Option<PathBuf> {
    let program = super::find("gradle")?.canonicalize().ok()?;
    program.ancestors().nth(2).map(Path::to_owned)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn touch(file: PathBuf) {
        fs::create_dir_all(file.parent().unwrap()).unwrap();
        fs::write(file, "").unwrap();
    }

    #[test]
    fn wrapper_pins_a_version_and_a_checksum() {
        let release = Release::of_wrapper();
        let mut numbers = release.version().split('.');
        assert!(numbers.all(|number| number.parse::<u32>().is_ok()));
        assert_eq!(release.sha256.len(), 64);
    }

    #[test]
    fn only_the_exact_version_will_do() {
        let home = tempfile::tempdir().unwrap();
        touch(home.path().join("bin/gradle"));
        touch(home.path().join("lib/gradle-launcher-8.11.jar"));
        assert!(!OLDER.is_at(home.path()));
        touch(home.path().join("lib/gradle-launcher-8.11.1.jar"));
        assert!(OLDER.is_at(home.path()));
    }

    #[test]
    fn wrappers_download_counts_only_once_it_is_whole() {
        let user_home = tempfile::tempdir().unwrap();
        let user_home = user_home.path();
        let download = user_home.join("wrapper/dists/gradle-8.11.1-all/hash");
        touch(download.join("gradle-8.11.1/bin/gradle"));
        assert_eq!(OLDER.in_wrapper_cache(user_home), None);
        touch(download.join("gradle-8.11.1-all.zip.ok"));
        let home = download.join("gradle-8.11.1");
        assert_eq!(OLDER.in_wrapper_cache(user_home), Some(home));
    }
}
