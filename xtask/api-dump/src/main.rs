//! `api-dump RUSTDOC.json` prints a crate's public items, one to a line.
//!
//! It is apart from xtask so that the demo does not wait for it to compile.

use std::env;

use anyhow::{Context, Result};

/// Automatic traits that say nothing a user relies on. `Send` and `Sync` stay.
const NOISE: [&str; 4] = [
    "::Freeze for",
    "Unpin for",
    "UnwindSafe for",
    "::StructuralPartialEq for",
];

fn main() -> Result<()> {
    let json = (env::args_os().nth(1)).context("usage: api-dump RUSTDOC.json")?;
    let api = public_api::Builder::from_rustdoc_json(json)
        .omit_blanket_impls(true)
        .build()
        .context("cannot read rustdoc's JSON; the dumps are made with Rust 1.95")?;
    for line in api.items().map(ToString::to_string) {
        if !NOISE.iter().any(|noise| line.contains(noise)) {
            println!("{line}");
        }
    }
    Ok(())
}
