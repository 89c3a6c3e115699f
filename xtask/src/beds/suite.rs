//! The JUnit suites that a test bed can run.

use std::path::Path;

use anyhow::{Result, ensure};
use walkdir::WalkDir;

use super::Bed;
use crate::java::Module;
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
    /// The sample app
    Sample,
}

impl Suite {
    fn folder(self) -> &'static str {
        match self {
            Self::Conformance => "tests/conformance",
            Self::Kotlin => "java/ktx",
            Self::Aidl => "tests/aidl",
            Self::Sample => "tests/sample",
        }
    }

    pub(crate) fn build(self) -> Result<Built> {
        let folder = self.folder();
        let module = progress::step(&format!("Building {folder}"), || {
            cargo::job("build").arg("--workspace").run()?;
            Module::build(folder, "test")
        })?;
        let own = paths::root().join(folder);
        let outputs = module.class_path.iter().filter(|it| it.starts_with(&own));
        let classes = outputs.flat_map(|it| test_classes(it)).collect();
        Ok(Built { module, classes })
    }
}

pub(crate) struct Built {
    module: Module,
    classes: Vec<String>,
}

impl Built {
    /// Runs the classes whose names contain one of `only`, or all if there is none.
    pub(crate) fn job(&self, bed: Bed, only: &[String]) -> Result<Job> {
        let is_wanted = |name: &&String| only.is_empty() || only.iter().any(|it| name.contains(it));
        let classes: Vec<_> = self.classes.iter().filter(is_wanted).collect();
        ensure!(!classes.is_empty(), "no test class matches {only:?}");
        Ok(bed.main(&self.module, RUNNER)?.args(classes))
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
