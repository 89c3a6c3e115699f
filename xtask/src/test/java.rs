//! The Gradle build, with its lints and tests.

use std::path::{Path, PathBuf};
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use walkdir::WalkDir;

use super::tally::Tally;
use super::{jni_warnings, rust};
use crate::job::Job;
use crate::tools::{self, jdk};
use crate::{gradle, paths, progress};

/// The folders that hold Gradle's modules.
const MODULES: [&str; 3] = ["java", "gradle", "tests"];

pub(super) fn check(tally: &mut Tally) -> Result<()> {
    rust::build()?;
    let for_later_stages = [("tests/sample", "main"), ("tests/conformance", "test")];
    crate::java::build_along(&for_later_stages, |gradle| {
        test_with(tally, "Running the Java tests", gradle.arg("check")).map(drop)
    })
}

pub(super) fn android_17(tally: &mut Tally) -> Result<()> {
    rust::build()?;
    let suites = gradle::job()?
        .arg("-PandroidAll=17-robolectric-15733970")
        .args([":ferrobinder-testing:test", ":ferrobinder-ktx:test"])
        .arg(":tests:conformance:test");
    test_with(tally, "Running the bridge's suite on Android 17", suites).map(drop)
}

pub(super) fn plugin(tally: &mut Tally) -> Result<()> {
    let installations = env::join_paths([tools::gradle::home()?, tools::gradle::older()?])?;
    let builds = gradle::job()?
        .arg(gradle::property("gradleInstallations", installations))
        .arg(gradle::property("testKitJdk", jdk::older()?))
        .arg(":ferrobinder-gradle-plugin:functionalTest");
    progress::step("Running the plugin under both Gradles", || {
        count(tally, builds).map(drop)
    })
}

/// Counts the tests that `gradle` runs, holds them to the JVM's checks, and returns their output.
pub(super) fn test_with(tally: &mut Tally, title: &str, gradle: Job) -> Result<String> {
    progress::step(title, || {
        let output = count(tally, gradle)?;
        jni_warnings::check(&output).map(|()| output)
    })
}

fn count(tally: &mut Tally, gradle: Job) -> Result<String> {
    let reports = || {
        MODULES
            .iter()
            .flat_map(|it| reports_in(&paths::root().join(it)))
    };
    // The reports of a module that is not run now would be counted again.
    reports().try_for_each(fs::remove_file)?;
    let outcome = gradle.arg("--continue").capture()?;
    // Gradle prints what the JVMs write, but keeps what goes through `System.err` in the reports.
    let mut printed = String::new();
    for path in reports() {
        let report = fs::read_to_string(&path)?;
        *tally += Tally::of_junit(&report).with_context(|| format!("in {}", path.display()))?;
        printed += &report;
        failures(&report).iter().for_each(|it| eprintln!("{it}"));
    }
    let output = outcome.into_output()?;
    ensure!(tally.passed > 0, "Gradle ran no test");
    Ok(output + &printed)
}

/// Names the failed tests, which the JVMs' logs push out of the end of Gradle's output.
fn failures(report: &str) -> Vec<String> {
    let document = roxmltree::Document::parse(report);
    let nodes = document.iter().flat_map(|it| it.descendants());
    let describe = |failure: roxmltree::Node| {
        let case = failure.parent()?;
        let (class, name) = (case.attribute("classname")?, case.attribute("name")?);
        Some(format!("{class}.{name}: {}", failure.attribute("message")?))
    };
    let failures = nodes.filter(|node| node.has_tag_name("failure"));
    failures.filter_map(describe).collect()
}

/// JUnit's XML reports, of the modules at or directly in `folder`.
pub(super) fn reports_in(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    let is_report = |path: &PathBuf| {
        let results = path.ancestors().nth(2);
        results.is_some_and(|it| it.ends_with("build/test-results"))
            && path.extension().is_some_and(|it| it == "xml")
    };
    let entries = WalkDir::new(folder).max_depth(5).into_iter().flatten();
    entries.map(|entry| entry.into_path()).filter(is_report)
}
