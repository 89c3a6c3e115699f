//! What a build script leaves for Cargo, the macros and the Gradle plugin.

use std::path::Path;
use std::{env, fs, io};

use super::Builder;
use crate::{Error, kotlin, traits};

/// The Gradle plugin sets the variable, and then collects the folder from `OUT_DIR`.
const KOTLIN_VARIABLE: &str = "FERROBINDER_KOTLIN";
const KOTLIN_FOLDER: &str = "ferrobinder-kotlin";
/// In `OUT_DIR` too, where the plugin finds it for R8.
const KEEP_RULES: &str = "ferrobinder.pro";

impl Builder {
    pub(super) fn generate_for_cargo(&self) -> Result<(), Error> {
        let Some(out_dir) = env::var_os("OUT_DIR") else {
            let report =
                "error: OUT_DIR is not set; outside a build script, call `generate_string`";
            return Err(Error::new(report.to_owned()));
        };
        self.watch_inputs();
        println!("cargo::rerun-if-env-changed={KOTLIN_VARIABLE}");
        let out_dir = Path::new(&out_dir);
        let (code, rules) = self.plan_rust(|plan| (plan.emit(), plan.keep_rules()))?;
        write(&out_dir.join("aidl.rs"), &code)?;
        write(&out_dir.join(KEEP_RULES), &rules)?;
        self.generate_for_peers(&out_dir.join(KOTLIN_FOLDER))
    }

    fn generate_for_peers(&self, folder: &Path) -> Result<(), Error> {
        let roots = self.roots();
        if roots.is_empty() && !wants_kotlin() {
            return Ok(());
        }
        if folder.exists() {
            fs::remove_dir_all(folder).map_err(|error| cannot_write(folder, &error))?;
        }
        let files = self.run(|sources, diagnostics| {
            let (model, findings) = self.model(&roots, sources, diagnostics);
            if !diagnostics.is_empty() {
                return None;
            }
            findings.files.iter().for_each(watch);
            for line in traits::directives(&model, &findings, sources) {
                println!("{line}");
            }
            match wants_kotlin() && findings.faults.is_empty() {
                true => kotlin::emit(&model, diagnostics),
                false => Some(Default::default()),
            }
        })?;
        (files.iter()).try_for_each(|(path, code)| write(&folder.join(path), code))
    }

    /// A crate with only AIDL is not watched, unless Gradle would miss its first trait.
    pub(super) fn watch_inputs(&self) {
        self.sources.iter().chain(&self.includes).for_each(watch);
        let own = traits::own_root().filter(|_| wants_kotlin());
        for root in self.roots().into_iter().chain(own) {
            watch(
                root.parent()
                    .filter(|folder| folder.is_dir())
                    .unwrap_or(&root),
            );
        }
    }
}

fn wants_kotlin() -> bool {
    env::var_os(KOTLIN_VARIABLE).is_some()
}

/// Cargo watches everything under a folder.
pub(super) fn watch(path: impl AsRef<Path>) {
    println!("cargo::rerun-if-changed={}", path.as_ref().display());
}

fn write(path: &Path, code: &str) -> Result<(), Error> {
    let folder = path.parent().map_or(Ok(()), fs::create_dir_all);
    (folder.and_then(|()| fs::write(path, code))).map_err(|error| cannot_write(path, &error))
}

fn cannot_write(path: &Path, error: &io::Error) -> Error {
    Error::new(format!("error: cannot write {}: {error}", path.display()))
}
