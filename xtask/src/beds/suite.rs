//! The JUnit suites that a test bed can run.

use std::path::Path;

use anyhow::{Result, ensure};
use walkdir::WalkDir;

use super::Bed;
use crate::java::{self, Module};
use crate::job::Job;
use crate::{cargo, paths, progress};

const RUNNER: &str = "dev.ferrobinder.support.Runner";

#[derive(Clone, Copy, clap::ValueEnum)]
pub(crate) enum Suite {
    /// Every route between Java, generated Kotlin and Rust
    Conformance,
    /// The coroutines of ferrobinder-ktx
    Kotlin,
    /// Each AIDL construct and each of Android's types
    Aidl,
    /// Interfaces written in Rust
    Traits,
    /// The sample app
    Sample,
}

impl Suite {
    fn folder(self) -> &'static str {
        match self {
            Self::Conformance => "tests/conformance",
            Self::Kotlin => "java/ktx",
            Self::Aidl => "tests/aidl",
            Self::Traits => "tests/traits",
            Self::Sample => "tests/sample",
        }
    }

    pub(crate) fn build(suites: &[Self]) -> Result<Vec<Built>> {
        let folders: Vec<_> = suites.iter().map(|suite| suite.folder()).collect();
        progress::step(&format!("Building {}", folders.join(", ")), || {
            cargo::job("build").arg("--workspace").run()?;
            java::build(folders.iter().map(|&folder| (folder, "test")))
        })?;
        folders.into_iter().map(Built::in_folder).collect()
    }
}

pub(crate) struct Built {
    folder: &'static str,
    module: Module,
    classes: Vec<String>,
}

impl Built {
    fn in_folder(folder: &'static str) -> Result<Self> {
        let module = Module::built(folder, "test")?;
        let own = paths::root().join(folder);
        let outputs = module.class_path.iter().filter(|it| it.starts_with(&own));
        let classes = outputs.flat_map(|it| test_classes(it)).collect();
        Ok(Self {
            folder,
            module,
            classes,
        })
    }

    /// Runs the classes whose names contain one of `only`, or all if there is none.
    pub(crate) fn job(&self, bed: Bed, only: &[String]) -> Result<Job> {
        let is_wanted = |name: &&String| only.is_empty() || only.iter().any(|it| name.contains(it));
        let classes: Vec<_> = self.classes.iter().filter(is_wanted).collect();
        ensure!(!classes.is_empty(), "no test class matches {only:?}");
        let mut job = bed.main(&self.module, RUNNER)?.args(classes);
        job.name = format!("{} on {bed}", self.folder.replace('/', " "));
        Ok(job)
    }
}

/// Found by name, as Gradle does, so that a class which a release cannot load is not passed over.
fn test_classes(folder: &Path) -> impl Iterator<Item = String> {
    let files = WalkDir::new(folder)
        .sort_by_file_name()
        .into_iter()
        .flatten();
    files.filter_map(move |file| {
        let path = file.path().strip_prefix(folder).ok()?.to_str()?;
        let name = path.strip_suffix(".class")?;
        name.ends_with("Test").then(|| name.replace('/', "."))
    })
}
