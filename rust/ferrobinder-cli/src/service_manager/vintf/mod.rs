//! The HALs that VINTF manifests declare.

mod manifest;
#[cfg(test)]
mod tests;

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use manifest::Hal;

/// The AIDL and native HALs. HIDL's have a manager of their own.
#[derive(Default)]
pub(super) struct Declarations(Vec<Hal>);

impl Declarations {
    /// A later manifest may override an earlier one.
    pub(super) fn read(paths: &[PathBuf]) -> Result<Self> {
        let mut declarations = Self::default();
        let failure = |path: &Path| format!("cannot read the VINTF manifest {}", path.display());
        for path in paths {
            for file in manifests_at(path).with_context(|| failure(path))? {
                let mut add = || declarations.add(&fs::read_to_string(&file)?);
                add().with_context(|| failure(&file))?;
            }
        }
        Ok(declarations)
    }

    pub(super) fn find(&self, name: &str) -> Option<&Hal> {
        self.0.iter().find(|hal| hal.names.contains(name))
    }

    pub(super) fn instances_of(&self, interface: &str) -> Vec<String> {
        let names = self.0.iter().flat_map(|hal| &hal.names);
        let parts = names.filter_map(|name| name.split_once('/'));
        let instances = parts.filter_map(|(known, it)| (known == interface).then_some(it));
        let sorted: BTreeSet<&str> = instances.collect();
        sorted.into_iter().map(str::to_owned).collect()
    }

    pub(super) fn names_in_apex(&self, apex: &str) -> Vec<String> {
        let hals = self.0.iter().filter(|it| it.apex.as_deref() == Some(apex));
        hals.flat_map(|hal| hal.names.iter().cloned()).collect()
    }

    fn add(&mut self, manifest: &str) -> Result<()> {
        for hal in manifest::parse(manifest)? {
            self.0.retain(|earlier| !hal.overrides(earlier));
            self.0.push(hal);
        }
        Ok(())
    }
}

/// A folder is laid out as a partition's `etc/vintf`, whose other files are no manifests or are
/// for other products. Or else it holds only fragments.
fn manifests_at(path: &Path) -> Result<Vec<PathBuf>> {
    if !path.is_dir() {
        return Ok(vec![path.to_owned()]);
    }
    let (main, fragments) = (path.join("manifest.xml"), path.join("manifest"));
    let mut files = Vec::from_iter(main.exists().then_some(main));
    if fragments.is_dir() {
        files.extend(xml_files_in(&fragments)?);
    } else if files.is_empty() {
        files = xml_files_in(path)?;
        ensure!(!files.is_empty(), "the folder holds no .xml file");
    }
    Ok(files)
}

fn xml_files_in(folder: &Path) -> Result<Vec<PathBuf>> {
    let paths = fs::read_dir(folder)?.map(|entry| Ok(entry?.path()));
    let mut files = paths.collect::<Result<Vec<_>>>()?;
    files.retain(|file| file.extension().is_some_and(|it| it == "xml"));
    files.sort();
    Ok(files)
}
