//! What an app's release build does to the sample: dexing, shrinking and stripping.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};

use super::demo;
use super::tally::Tally;
use crate::java::Module;
use crate::job::Job;
use crate::tools::jdk;
use crate::{cargo, paths, progress};

const SIZE_LIMIT: u64 = 600 * 1024;
const SAMPLE: &str = "tests/sample";
const RULES: &str = "META-INF/proguard";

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

pub(super) fn dex_and_shrink(_: &mut Tally) -> Result<()> {
    let app = crate::demo::build()?;
    let tools = progress::step("Getting dx and ProGuard", || {
        Module::build(SAMPLE, "packagingTools")
    })?;
    let output = paths::emptied(paths::scratch()?.join("app"))?;
    progress::step("Dexing the libraries", || dex(&tools, &app, &output))?;
    let shrunk = progress::step("Shrinking the sample", || shrink(&tools, &app, &output))?;
    demo::check_in_process(shrunk.main(crate::demo::IN_PROCESS)?)
}

fn dex(tools: &Module, app: &Module, output: &Path) -> Result<()> {
    // dx does not rewrite lambdas as D8 does, and below this level a device cannot run them.
    let dx = tools.main("com.android.dx.command.Main")?.directory(output);
    dx.args(["--dex", "--min-sdk-version=26", "--output=classes.dex"])
        .args(libraries(app))
        .run()
        .map(drop)
}

/// Returns the app with its own classes replaced by shrunk and renamed ones.
fn shrink(tools: &Module, app: &Module, output: &Path) -> Result<Module> {
    let is_own = |entry: &PathBuf| {
        entry.starts_with(paths::root().join(SAMPLE)) || libraries(app).any(|jar| jar == entry)
    };
    let existing = app.class_path.iter().filter(|entry| entry.exists());
    let (own, mut class_path): (Vec<_>, Vec<_>) = existing.cloned().partition(is_own);

    let mut proguard = tools.main("proguard.ProGuard")?.directory(output);
    for classes in &own {
        proguard = proguard.arg(option("injars", classes) + "(**.class)");
    }
    let java_base = jdk::older()?.join("jmods/java.base.jmod");
    let platform = class_path.iter().chain([&java_base]);
    let main = crate::demo::IN_PROCESS;
    proguard
        .args(["-outjars app.jar", "-printmapping mapping.txt"])
        .args(platform.map(|path| option("libraryjars", path) + "(**.class)"))
        .args(
            rules(app, output)?
                .iter()
                .map(|rules| option("include", rules)),
        )
        .arg(format!(
            "-keep class {main} {{ public static void main(...); }}"
        ))
        // The demo across processes, which is shrunk away, uses more of the JDK.
        .arg("-dontwarn dev.ferrobinder.demo.*")
        .args(["-dontnote", "-allowaccessmodification", "-repackageclasses"])
        .run()?;

    let mapping = fs::read_to_string(output.join("mapping.txt"))?;
    let renamed = |line: &str| {
        line.starts_with("dev.ferrobinder.RustBinder -> ") && !line.ends_with("Binder:")
    };
    ensure!(mapping.lines().any(renamed), "RustBinder was not renamed");
    class_path.insert(0, output.join("app.jar"));
    Ok(Module { class_path })
}

/// What R8 would be given: the rules inside the jars, and aapt2's for the manifest.
fn rules(app: &Module, output: &Path) -> Result<Vec<PathBuf>> {
    for library in libraries(app) {
        let jar = Job::new("jar", jdk::home()?.join("bin/jar")).directory(output);
        jar.arg("-xf").arg(library).arg(RULES).run()?;
    }
    let shipped = fs::read_dir(output.join(RULES))?.flatten();
    let manifest = paths::root().join(SAMPLE).join("build/aapt2/manifest.pro");
    Ok(shipped.map(|file| file.path()).chain([manifest]).collect())
}

/// The jars of ours that ship in the app.
fn libraries(app: &Module) -> impl Iterator<Item = &PathBuf> {
    let modules = ["java/runtime", "java/ktx"].map(|folder| paths::root().join(folder));
    (app.class_path.iter()).filter(move |entry| modules.iter().any(|it| entry.starts_with(it)))
}

fn option(name: &str, path: &Path) -> String {
    format!("-{name} \"{}\"", path.display())
}
