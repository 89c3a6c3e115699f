//! Runs Java programs, on a JDK that is new enough.

use std::ffi::OsString;
use std::path::PathBuf;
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

/// Compiled classes, with all that they need.
pub(crate) struct Module {
    pub(crate) class_path: Vec<PathBuf>,
}

impl Module {
    /// Builds a class path of the Gradle module in `folder`: `main`, `test`, or one that its
    /// script names.
    pub(crate) fn build(folder: &str, class_path: &str) -> Result<Self> {
        let task = format!("{class_path}ClassPath");
        gradle::job()?
            .args(["--project-dir", folder, &task])
            .run()?;
        let file = paths::root().join(format!("{folder}/build/class-paths/{class_path}"));
        let entries = fs::read_to_string(file).with_context(|| format!("{task} wrote nothing"))?;
        let class_path = env::split_paths(&entries).collect();
        Ok(Self { class_path })
    }

    /// Runs a main class, where it finds cargo's libraries and programs.
    pub(crate) fn main(&self, class: &str) -> Result<Job> {
        Ok(Job::new(class, jdk::home()?.join("bin/java"))
            // These programs are short, so starting fast matters most.
            .args(["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"])
            .arg("--enable-native-access=ALL-UNNAMED")
            .args(["java.library.path", "native.directory"].map(native_property))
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
