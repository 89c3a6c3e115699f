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
/// The modules whose classes are shrunk together.
const APP_MODULES: [&str; 3] = ["runtime", "ktx", "demo"];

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
    let tools = progress::step("Getting dx and ProGuard", || Module::compile("packaging"))?;
    let output = paths::emptied(paths::scratch()?.join("app"))?;
    progress::step("Dexing the libraries", || dex(&tools, &output))?;
    let shrunk = progress::step("Shrinking the sample", || shrink(&tools, &app, &output))?;
    demo::check_in_process(shrunk.main(crate::demo::IN_PROCESS)?)
}

fn dex(tools: &Module, output: &Path) -> Result<()> {
    // dx does not rewrite lambdas as D8 does, and below this level a device cannot run them.
    let dx = tools.main("com.android.dx.command.Main")?.directory(output);
    dx.args(["--dex", "--min-sdk-version=26", "--output=classes.dex"])
        .args(["runtime", "ktx"].map(classes))
        .run()
        .map(drop)
}

/// Returns the app with its own classes replaced by shrunk and renamed ones.
fn shrink(tools: &Module, app: &Module, output: &Path) -> Result<Module> {
    let own = APP_MODULES.map(classes);
    let mut class_path = app.class_path.clone();
    class_path.retain(|entry| entry.exists() && !own.contains(entry));

    let mut proguard = tools.main("proguard.ProGuard")?.directory(output);
    for classes in &own {
        proguard = proguard.arg(option("injars", classes) + "(**.class)");
    }
    let java_base = jdk::for_gradle()?.join("jmods/java.base.jmod");
    let libraries = class_path.iter().chain([&java_base]);
    let main = crate::demo::IN_PROCESS;
    proguard
        .args(["-outjars app.jar", "-printmapping mapping.txt"])
        .args(libraries.map(|path| option("libraryjars", path) + "(**.class)"))
        .args(rules().iter().map(|rules| option("include", rules)))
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
fn rules() -> Vec<PathBuf> {
    let folders = APP_MODULES.map(|module| classes(module).join("META-INF/proguard"));
    let shipped = folders.iter().flat_map(fs::read_dir).flatten().flatten();
    let manifest = classes("demo").with_file_name("resources/manifest.pro");
    shipped.map(|file| file.path()).chain([manifest]).collect()
}

fn classes(module: &str) -> PathBuf {
    paths::java().join(module).join("target/classes")
}

fn option(name: &str, path: &Path) -> String {
    format!("-{name} \"{}\"", path.display())
}
