//! Runs Gradle.

use std::ffi::{OsStr, OsString};
use std::path::Path;

use anyhow::Result;

use crate::job::Job;
use crate::paths;
use crate::tools::{gradle, jdk};

/// `gradle`, on the project's own build.
pub(crate) fn job() -> Result<Job> {
    Ok(job_of(&gradle::home()?, &jdk::home()?)
        // It would need an NDK wherever there is an SDK. `tests/sample` compiles it without either.
        .arg("-PsampleApp=false")
        .arg(property("nativeDirectory", paths::native())))
}

/// The `gradle` of an installation. Neither its daemon nor Kotlin's outlives it.
pub(crate) fn job_of(installation: &Path, jdk: &Path) -> Job {
    Job::new("gradle", installation.join("bin/gradle"))
        .env("JAVA_HOME", jdk)
        .args(["--no-daemon", "--console=plain"])
        .arg("-Pkotlin.compiler.execution.strategy=in-process")
}

/// The path that `settings.gradle.kts` gives the module in a folder.
pub(crate) fn project_in(folder: &str) -> String {
    match folder.strip_prefix("java/") {
        Some(artifact) => format!(":ferrobinder-{artifact}"),
        None => format!(":{}", folder.replace('/', ":")),
    }
}

/// The option that sets a Gradle property.
pub(crate) fn property(name: &str, value: impl AsRef<OsStr>) -> OsString {
    OsString::from_iter([format!("-P{name}=").as_ref(), value.as_ref()])
}
