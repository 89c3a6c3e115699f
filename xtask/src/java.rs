//! Runs Java programs, on a JDK that is new enough.

use std::collections::BTreeSet;
use std::ffi::OsString;
use std::path::PathBuf;
use std::sync::Mutex;
use std::{env, fs};

use anyhow::{Context, Result};

use crate::job::Job;
use crate::tools::jdk;
use crate::{gradle, paths};

/// Turns on the JVM's checks of JNI calls, in the JVMs that a program starts too.
pub(crate) fn checking_jni(job: Job) -> Job {
    job.env(
        "JAVA_TOOL_OPTIONS",
        "-Xcheck:jni -XX:+DisplayVMOutputToStderr",
    )
}

/// A module's folder and a name, as for [`Module::build`].
type ClassPath<'a> = (&'a str, &'a str);

/// The tasks that this run of xtask has had done. Gradle takes seconds just to start.
static BUILT: Mutex<BTreeSet<String>> = Mutex::new(BTreeSet::new());

/// Builds class paths in one run of Gradle, unless they have been built.
pub(crate) fn build<'a>(class_paths: impl IntoIterator<Item = ClassPath<'a>>) -> Result<()> {
    let is_new = |&class_path: &_| !BUILT.lock().unwrap().contains(&task_for(class_path));
    let new: Vec<_> = class_paths.into_iter().filter(is_new).collect();
    if new.is_empty() {
        return Ok(());
    }
    build_along(&new, |gradle| gradle.run().map(drop))
}

/// Builds class paths in a run of Gradle to which `run` may add tasks.
pub(crate) fn build_along(
    class_paths: &[ClassPath<'_>],
    run: impl FnOnce(Job) -> Result<()>,
) -> Result<()> {
    let tasks = class_paths.iter().copied().map(task_for);
    run(gradle::job()?.args(tasks.clone()))?;
    BUILT.lock().unwrap().extend(tasks);
    Ok(())
}

fn task_for((folder, name): ClassPath<'_>) -> String {
    format!("{}:{name}ClassPath", gradle::project_in(folder))
}

/// Compiled classes, with all that they need.
pub(crate) struct Module {
    pub(crate) class_path: Vec<PathBuf>,
}

impl Module {
    /// Builds a class path of the Gradle module in `folder`: `main`, `test`, or one that its
    /// script names.
    pub(crate) fn build(folder: &str, class_path: &str) -> Result<Self> {
        build([(folder, class_path)])?;
        Self::built(folder, class_path)
    }

    /// A class path that [`build`] has built.
    pub(crate) fn built(folder: &str, class_path: &str) -> Result<Self> {
        let file = paths::root().join(format!("{folder}/build/class-paths/{class_path}"));
        let absent = || format!("Gradle wrote no {}", file.display());
        let entries = fs::read_to_string(&file).with_context(absent)?;
        let class_path = env::split_paths(&entries).collect();
        Ok(Self { class_path })
    }

    /// Runs a main class, where it finds cargo's libraries and programs.
    pub(crate) fn main(&self, class: &str) -> Result<Job> {
        self.main_with(Vec::new(), class)
    }

    /// The same, with options for the JVM that override the usual ones.
    pub(crate) fn main_with(&self, options: Vec<OsString>, class: &str) -> Result<Job> {
        Ok(Job::new(class, jdk::home()?.join("bin/java"))
            // HotSpot can crash on overflowing a stack that a Rust thread has used before.
            .env("GLIBC_TUNABLES", "glibc.pthread.stack_cache_size=0")
            // These programs are short, so starting fast matters most.
            .args(["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"])
            .arg("--enable-native-access=ALL-UNNAMED")
            .args(["java.library.path", "native.directory"].map(native_property))
            .args(options)
            .arg("--class-path")
            .arg(env::join_paths(&self.class_path)?)
            .arg(class))
    }
}

fn native_property(name: &str) -> OsString {
    let mut option = OsString::from(format!("-D{name}="));
    option.push(paths::native());
    option
}
