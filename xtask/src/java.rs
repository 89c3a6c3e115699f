//! Runs Maven and Java programs, on a JDK that is new enough.

use std::ffi::OsString;
use std::path::PathBuf;
use std::{env, fs};

use anyhow::{Context, Result};

use crate::job::Job;
use crate::paths;
use crate::tools::jdk;

/// Turns on the JVM's checks of JNI calls, in the JVMs that a program starts too.
pub(crate) fn checking_jni(job: Job) -> Job {
    job.env(
        "JAVA_TOOL_OPTIONS",
        "-Xcheck:jni -XX:+DisplayVMOutputToStderr",
    )
}

/// `mvn`, on the whole Maven build.
pub(crate) fn maven() -> Result<Job> {
    Ok(Job::new("mvn", "mvn")
        .directory(paths::java())
        .env("JAVA_HOME", jdk::home()?)
        .args(["--batch-mode", "--no-transfer-progress"])
        .arg(native_property("native.directory")))
}

/// A compiled Maven module.
pub(crate) struct Module {
    pub(crate) class_path: Vec<PathBuf>,
}

impl Module {
    /// Compiles the module in `java/NAME`, and the modules that it needs.
    pub(crate) fn compile(name: &str) -> Result<Self> {
        Self::build(name, "compile", &["classes"])
    }

    /// As [`Self::compile`], with the tests.
    pub(crate) fn compile_tests(name: &str) -> Result<Self> {
        Self::build(name, "test-compile", &["test-classes", "classes"])
    }

    fn build(name: &str, phase: &str, outputs: &[&str]) -> Result<Self> {
        maven()?
            .args(["--projects", name, "--also-make"])
            .args([phase, "dependency:build-classpath"])
            .arg("-Dmdep.outputFile=target/dependencies.txt")
            .run()?;
        let target = paths::java().join(name).join("target");
        let dependencies = fs::read_to_string(target.join("dependencies.txt"))
            .with_context(|| format!("Maven wrote no class path for {name}"))?;
        let own = outputs.iter().map(|output| target.join(output));
        let class_path = own.chain(env::split_paths(&dependencies)).collect();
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
