//! What a build script knows of its crate, and what it tells the macros there.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::{env, fs};

use walkdir::WalkDir;

use super::Findings;
use crate::model::{Kind, Model, Role};
use crate::outline::{Outliner, Side};
use crate::source::Sources;

pub(crate) fn is_build_script() -> bool {
    // Unlike `OUT_DIR`, this is set for nothing else.
    env::var_os("CARGO_CFG_TARGET_OS").is_some()
}

/// The root of the crate whose build script this is.
pub(crate) fn own_root() -> Option<PathBuf> {
    let roots = ["src/lib.rs", "src/main.rs"].map(PathBuf::from);
    roots
        .into_iter()
        .find(|root| is_build_script() && root.is_file())
}

/// Spares a crate that has only AIDL the time to parse its Rust.
pub(crate) fn may_declare_interfaces(root: &Path) -> bool {
    let entries = WalkDir::new(root.parent().unwrap_or(root)).follow_links(true);
    let files =
        (entries.into_iter().flatten()).filter(|it| it.path().extension() == Some("rs".as_ref()));
    files
        .filter_map(|it| fs::read_to_string(it.path()).ok())
        .any(|text| {
            let mut starts = text.match_indices("package").map(|(start, _)| start);
            starts.any(|start| text[..start].trim_end().ends_with('('))
        })
}

/// The lines to print. `ferrobinder-derive` reads these variables.
pub(crate) fn directives(model: &Model, findings: &Findings, sources: &Sources) -> Vec<String> {
    let mut variables = BTreeMap::new();
    for (item, fault) in &findings.faults {
        if let Some(item) = item {
            let name = format!("FAULT_{item}");
            variables
                .entry(name)
                .or_insert_with(|| fault.in_one_line(sources));
        }
    }
    let warning = findings
        .faults
        .first()
        .map(|(_, first)| first.in_one_line(sources));
    if let Some(fault) = warning.as_ref().filter(|_| !findings.is_fault_raised) {
        variables.insert("FAULT".to_owned(), fault.clone());
    }
    if warning.is_none() {
        variables.extend(outlines(model));
        // Two exceptions of one name cannot be told apart.
        let is_unique = |name| {
            findings
                .texts
                .iter()
                .filter(|(other, _)| other == name)
                .count()
                == 1
        };
        let texts = findings.texts.iter().filter(|(name, _)| is_unique(name));
        variables.extend(texts.map(|(name, count)| (format!("TEXTS_{name}"), "t".repeat(*count))));
    }
    let settings = (variables.iter())
        .map(|(name, value)| format!("cargo::rustc-env=FERROBINDER_{name}={value}"));
    settings
        .chain(warning.map(|text| format!("cargo::warning={text}")))
        .collect()
}

fn outlines(model: &Model) -> Vec<(String, String)> {
    let (outliner, mut outlines) = (Outliner::new(model), Vec::new());
    for declaration in model.declarations.iter().filter(|it| it.role != Role::Aidl) {
        if let Kind::Interface(interface) = &declaration.kind {
            for (word, side) in [("ARGUMENTS", Side::Arguments), ("REPLIES", Side::Reply)] {
                let name = format!("{word}_{}", interface.descriptor);
                outlines.push((name, outliner.interface(interface, side)));
            }
        }
    }
    outlines
}
