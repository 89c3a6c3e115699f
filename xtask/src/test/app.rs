//! What an app's release build does to the sample: dexing, shrinking and stripping.

use std::fs;
use std::path::PathBuf;

use anyhow::{Result, ensure};
use walkdir::{DirEntry, WalkDir};

use super::demo;
use super::tally::Tally;
use crate::beds::{self, Bed};
use crate::java::Module;
use crate::job::Job;
use crate::tools::jdk;
use crate::{cargo, paths, progress};

const SIZE_LIMIT: u64 = 600 * 1024;
const SAMPLE: &str = "tests/sample";
/// How the names of the jars start that stand for a device.
const TEST_BED: [&str; 2] = ["android-all", "ferrobinder-testing"];

pub(super) fn size(_: &mut Tally) -> Result<()> {
    let build = cargo::job("build").args(["--release", "--package=calc"]);
    progress::step("Building the sample's release library", || build.run())?;
    let library = paths::native().with_file_name("release").join("libcalc.so");
    let stripped = paths::scratch()?.join("libcalc.so");
    let strip = Job::new("strip", "strip").arg(library);
    strip.arg("-o").arg(&stripped).run()?;

    let size = stripped.metadata()?.len();
    eprintln!("       libcalc.so has {} KiB, stripped", size / 1024);
    ensure!(size < SIZE_LIMIT, "the limit is {} KiB", SIZE_LIMIT / 1024);
    Ok(())
}

/// Runs the demo on ART, as R8 leaves it.
pub(super) fn shrink(_: &mut Tally) -> Result<()> {
    let app = crate::demo::build()?;
    Bed::set_up(&[Bed::Art])?;
    let shrunk = progress::step("Shrinking the sample", || run_r8(app))?;
    demo::check_on_art(&shrunk)
}

/// Returns the app with all that would ship replaced by dex code. R8 finds the rules in the jars.
fn run_r8(app: Module) -> Result<Module> {
    let output = paths::emptied(paths::scratch()?.join("app"))?;
    let is_test_bed = |entry: &PathBuf| {
        let name = entry.file_name().unwrap_or_default().to_string_lossy();
        TEST_BED.iter().any(|prefix| name.starts_with(prefix))
    };
    let existing = app.class_path.into_iter().filter(|entry| entry.exists());
    let (mut class_path, shipped): (Vec<_>, Vec<_>) = existing.partition(is_test_bed);

    let main = crate::demo::IN_PROCESS;
    // The demo across processes, which is shrunk away, uses classes that Android lacks.
    let rules = format!(
        "-keep class {main} {{ public static void main(...); }}\n-dontwarn dev.ferrobinder.demo.*"
    );
    fs::write(output.join("demo.pro"), rules)?;
    let mut r8 = beds::r8()?
        .directory(&output)
        .args(["--release", "--min-api", "21", "--output", "app.jar"])
        .args(["--pg-map-output", "mapping.txt", "--pg-conf", "demo.pro"])
        .arg("--pg-conf")
        .arg(paths::root().join(SAMPLE).join("build/aapt2/manifest.pro"));
    for library in class_path.iter().chain([&jdk::home()?]) {
        r8 = r8.arg("--lib").arg(library);
    }
    for entry in &shipped {
        let files = WalkDir::new(entry)
            .into_iter()
            .flatten()
            .map(DirEntry::into_path);
        r8 = r8.args(files.filter(|it| {
            it.extension()
                .is_some_and(|it| it == "class" || it == "jar")
        }));
    }
    r8.run()?;

    let mapping = fs::read_to_string(output.join("mapping.txt"))?;
    let renamed = |line: &str| {
        line.starts_with("dev.ferrobinder.RustBinder -> ") && !line.ends_with("Binder:")
    };
    ensure!(mapping.lines().any(renamed), "RustBinder was not renamed");
    class_path.insert(0, output.join("app.jar"));
    Ok(Module { class_path })
}
