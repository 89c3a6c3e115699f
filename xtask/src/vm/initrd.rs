//! Packs the guest's first file system. That is quick, so each boot has a new one.

use std::fs::{self, File};
use std::io::{BufWriter, Cursor, Write};
use std::path::Path;

use anyhow::{Context, Result};
use cpio::NewcBuilder;

const INIT: &str = include_str!("init.sh");
const EXECUTABLE_FILE: u32 = 0o100_755;

/// Writes `init`, and the shell and modules of a cached kernel, to a flat archive.
pub(super) fn write(kernel: &Path, archive: &Path) -> Result<()> {
    let damaged = || format!("{} is damaged; remove it", kernel.display());
    let busybox = fs::read(kernel.join("busybox")).with_context(damaged)?;
    let mut files = vec![
        ("init".to_owned(), INIT.into()),
        ("busybox".to_owned(), busybox),
    ];
    for module in fs::read_dir(kernel.join("modules")).with_context(damaged)? {
        let module = module?;
        let name = module.file_name().display().to_string();
        files.push((name, fs::read(module.path())?));
    }

    let entries = files.into_iter().map(|(name, content)| {
        let header = NewcBuilder::new(&name).mode(EXECUTABLE_FILE);
        (header, Cursor::new(content))
    });
    Ok(cpio::write_cpio(entries, BufWriter::new(File::create(archive)?))?.flush()?)
}
