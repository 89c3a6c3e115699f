//! A new project outside the checkout, made of nothing but the files that the docs show.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use super::tally::Tally;
use super::{java, snippets};
use crate::job::Job;
use crate::tools::{self, jdk};
use crate::{dist, gradle, paths, progress};

/// What the docs call the user's clone.
const CLONE: &str = "/path/to/ferrobinder";

pub(super) fn test(tally: &mut Tally) -> Result<()> {
    let folder = tempfile::tempdir()?;
    let project = Project(folder.path().join("my app"));

    let clone = folder.path().join("ferrobinder");
    copy_sources(&clone)?;
    // Every test and linter needs this folder, so the project fails if it configures one.
    fs::remove_dir_all(clone.join("gradle/build-logic"))?;
    project.write_files("app.md", &clone)?;
    project.write_files("testing.md", &clone)?;
    project.test_on_each_gradle(tally, "a clone")?;
    progress::step("Building it on Java 17", || {
        let jdk = jdk::of_java_17().context("found no JDK 17")?;
        let gradle = project.gradle(&tools::gradle::older()?, &jdk);
        gradle
            .args(["classes", ":ferrobinder:ferrobinder-testing:jar"])
            .run()
    })?;

    // The same module, with the crate and the test of another page.
    let traits = Project(folder.path().join("notes"));
    for page in ["app.md", "testing.md", "traits.md"] {
        traits.write_files(page, &clone)?;
    }
    fs::remove_dir_all(traits.0.join("src/main"))?;
    fs::remove_file(traits.0.join("src/test/kotlin/CalcServiceTest.kt"))?;
    progress::step("Testing a new project that has no AIDL", || {
        traits.test(tally, &tools::gradle::home()?).map(drop)
    })?;

    fs::remove_dir_all(clone)?;
    let dist = dist::build()?;
    project.write_files("packages.md", paths::root())?;
    dist::unpack(&dist.join("crates"), &project.0.join("rust/vendor"))?;
    project.test_on_each_gradle(tally, "target/dist")
}

struct Project(PathBuf);

impl Project {
    fn write_files(&self, page: &str, clone: &Path) -> Result<()> {
        for snippet in snippets::read(page)? {
            if let Some(path) = snippet.new_file() {
                let code = snippet.code.replace(CLONE, &clone.to_string_lossy());
                fs::write(with_folder(self.0.join(path))?, code)?;
            }
        }
        Ok(())
    }

    fn test_on_each_gradle(&self, tally: &mut Tally, source: &str) -> Result<()> {
        let releases = [
            ("newer", tools::gradle::home()?),
            ("older", tools::gradle::older()?),
        ];
        for (age, installation) in releases {
            let title = format!("Testing a new project from {source}, on the {age} Gradle");
            progress::step(&title, || {
                for cache in ["entry stored", "entry reused"] {
                    let output = self.test(tally, &installation)?;
                    let expected = format!("Configuration cache {cache}");
                    ensure!(output.contains(&expected), "no `{expected}` in:\n{output}");
                }
                Ok(())
            })?;
        }
        Ok(())
    }

    fn gradle(&self, installation: &Path, jdk: &Path) -> Job {
        gradle::job_of(installation, jdk)
            .directory(&self.0)
            .env("CARGO_TARGET_DIR", self.0.join("rust/target"))
            // Kotlin's compiler runs in this JVM too, and can fill the default code cache.
            .arg(
                "-Dorg.gradle.jvmargs=-Xmx2g -XX:+UseSerialGC \
                 -XX:TieredStopAtLevel=1 -XX:ReservedCodeCacheSize=240m",
            )
            .args(["--configuration-cache", "--warning-mode=fail"])
    }

    fn test(&self, tally: &mut Tally, installation: &Path) -> Result<String> {
        let output = self
            .gradle(installation, &jdk::older()?)
            .arg("test")
            .run()?;
        let mut own = Tally::default();
        for report in java::reports_in(&self.0) {
            own += Tally::of_junit(&fs::read_to_string(&report)?)?;
            // Without it, the next build runs the test again.
            fs::remove_file(report)?;
        }
        ensure!(own.passed > 0, "the project ran no test:\n{output}");
        *tally += own;
        Ok(output)
    }
}

/// What a clone would have, with the changes that are not yet committed, and nothing built.
fn copy_sources(clone: &Path) -> Result<()> {
    let list = Job::new("git", "git").args(["ls-files", "-z", "--cached", "--others"]);
    for name in list.arg("--exclude-standard").run()?.split('\0') {
        let file = paths::root().join(name);
        if file.is_file() {
            fs::copy(file, with_folder(clone.join(name))?)?;
        }
    }
    Ok(())
}

fn with_folder(file: PathBuf) -> Result<PathBuf> {
    fs::create_dir_all(file.parent().context("a file has no folder")?)?;
    Ok(file)
}
