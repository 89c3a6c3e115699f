//! An app's generated Kotlin or Java, as dex code for API 21.

use std::path::{Path, PathBuf};
use std::{env, fs};

use anyhow::{Context, Result};

use super::interfaces::{self, PACKAGE, SHARED};
use crate::java::{self, Module};
use crate::job::Job;
use crate::paths;
use crate::tools::jdk;

const KOTLIN: (&str, &str) = ("bench", "footprint");
const DEXERS: (&str, &str) = ("xtask/art", "main");

#[derive(Clone, Copy)]
pub(super) enum Language {
    Kotlin,
    Java,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Tool {
    /// Keeps all that is generated, for clients and services.
    D8,
    /// Keeps what a blocking client needs to call every method.
    R8,
}

/// The compiled code of some interfaces.
pub(super) struct Classes {
    kotlin: PathBuf,
    java: PathBuf,
    /// The framework, and the jars that the code needs.
    libraries: Vec<PathBuf>,
}

impl Classes {
    pub(super) fn build(count: usize) -> Result<Self> {
        // `bench/build.gradle.kts` names this folder.
        let aidl = paths::emptied(paths::root().join("bench/build/footprint"))?;
        interfaces::write_aidl(&aidl, count)?;
        java::build([KOTLIN, DEXERS])?;
        let mut libraries = Module::built(KOTLIN.0, KOTLIN.1)?.class_path;
        let kotlin = libraries.iter().find(|it| it.ends_with("kotlin/footprint"));
        let kotlin = kotlin.context("Gradle compiled no Kotlin")?.clone();
        libraries.retain(|entry| entry.is_file());

        let java = paths::emptied(paths::scratch()?.join("footprint-java"))?;
        let generate = Job::new("aidl", "aidl").args(["--lang=java", "-o.", "-I"]);
        let sources = files_in(&aidl.join(PACKAGE))?;
        generate.arg(&aidl).args(sources).directory(&java).run()?;
        Job::new("javac", jdk::home()?.join("bin/javac"))
            .args(["--release", "21", "-nowarn", "-proc:none", "-cp"])
            .arg(env::join_paths(&libraries)?)
            .args(files_in(&java.join(PACKAGE))?)
            .run()?;
        Ok(Self {
            kotlin: kotlin.join(PACKAGE).join("kt"),
            java: java.join(PACKAGE),
            libraries,
        })
    }

    /// The size of the dex file for the first `count` interfaces, without the libraries.
    pub(super) fn dex_size(&self, language: Language, tool: Tool, count: usize) -> Result<u64> {
        let output = paths::emptied(paths::scratch()?.join("footprint-dex"))?;
        let mut job = Module::built(DEXERS.0, DEXERS.1)?
            .main(&format!("com.android.tools.r8.{tool:?}"))?
            .directory(&output)
            .args(["--release", "--min-api", "21", "--output", "."]);
        for library in self.libraries.iter().chain([&jdk::home()?]) {
            job = job.arg("--lib").arg(library);
        }
        if let Tool::R8 = tool {
            fs::write(output.join("client.pro"), client_rules(language, count))?;
            job = job.args(["--pg-conf", "client.pro"]);
        }
        job.args(self.files(language, count)?).run()?;
        Ok(output.join("classes.dex").metadata()?.len())
    }

    fn files(&self, language: Language, count: usize) -> Result<Vec<PathBuf>> {
        let mut names = Vec::from_iter((0..count).map(interfaces::name));
        names.extend(SHARED.map(|(name, _)| name.to_owned()));
        let mut files = files_in(match language {
            Language::Kotlin => &self.kotlin,
            Language::Java => &self.java,
        })?;
        files.retain(|file| {
            let file = file.file_name().unwrap_or_default().to_string_lossy();
            file.ends_with(".class") && names.iter().any(|name| file.starts_with(name))
        });
        Ok(files)
    }
}

fn client_rules(language: Language, count: usize) -> String {
    let (package, holder, factory) = match language {
        Language::Kotlin => (format!("{PACKAGE}.kt"), "Companion", "from"),
        Language::Java => (PACKAGE.to_owned(), "Stub", "asInterface"),
    };
    let rules = (0..count).map(interfaces::name).map(|name| {
        format!(
            "-keep,allowobfuscation interface {package}.{name} {{ *; }}\n\
             -keep,allowobfuscation class {package}.{name}${holder} {{ *** {factory}(...); }}\n"
        )
    });
    rules.collect()
}

fn files_in(folder: &Path) -> Result<Vec<PathBuf>> {
    let entries = fs::read_dir(folder).with_context(|| format!("in {}", folder.display()))?;
    entries.map(|entry| Ok(entry?.path())).collect()
}
