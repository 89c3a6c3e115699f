//! The `footprint` rows: the bytes that one more interface of 20 methods adds to an app.

mod dex;
mod interfaces;
mod library;

use anyhow::Result;

use crate::progress;
use dex::{Language, Tool};

/// How many interfaces the larger app has more. Several, since a library grows by whole pages.
const MORE: usize = 5;

const LIBRARY: &str = "footprint/library";
const DEX: [(&str, Language, Tool); 4] = [
    ("footprint/dex_kotlin", Language::Kotlin, Tool::D8),
    ("footprint/dex_java", Language::Java, Tool::D8),
    ("footprint/shrunk_kotlin", Language::Kotlin, Tool::R8),
    ("footprint/shrunk_java", Language::Java, Tool::R8),
];

/// Returns `size NAME BYTES` for each row whose name begins with one of the prefixes.
pub(super) fn measure(prefixes: &[&str]) -> Result<String> {
    let is_wanted = |name: &str| prefixes.iter().any(|prefix| name.starts_with(prefix));
    let mut output = String::new();
    if is_wanted(LIBRARY) {
        output += &row(LIBRARY, library::size)?;
    }
    let rows = Vec::from_iter(DEX.into_iter().filter(|(name, ..)| is_wanted(name)));
    if !rows.is_empty() {
        let classes = progress::step("Compiling generated Kotlin and Java", || {
            dex::Classes::build(1 + MORE)
        })?;
        for (name, language, tool) in rows {
            output += &row(name, |count| classes.dex_size(language, tool, count))?;
        }
    }
    Ok(output)
}

/// `size` takes a number of interfaces. The first of them pays for the code that they share.
fn row(name: &str, size: impl Fn(usize) -> Result<u64>) -> Result<String> {
    progress::step(&format!("Measuring {name}"), || {
        let growth = size(1 + MORE)? - size(1)?;
        Ok(format!("size {name} {}\n", growth / MORE as u64))
    })
}
