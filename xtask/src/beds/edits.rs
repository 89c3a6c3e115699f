//! Small changes to Android's source, and a name for what is built from them.

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;

use anyhow::{Context, Result, ensure};
use walkdir::WalkDir;

/// A file, a text in it, and what replaces each copy of that text.
pub(super) type Edit = [&'static str; 3];

/// Writes the edited files under `output`, which may be `source` itself.
pub(super) fn apply(edits: &[Edit], source: &Path, output: &Path) -> Result<()> {
    for [file, old, new] in edits {
        let edited = output.join(file);
        let latest = if edited.exists() { output } else { source };
        let text = fs::read_to_string(latest.join(file))?;
        ensure!(text.contains(old), "{file} has no `{old}`");
        fs::create_dir_all(edited.parent().context("a file is in a folder")?)?;
        fs::write(edited, text.replace(old, new))?;
    }
    Ok(())
}

/// A word that changes whenever `settings` or a file in `folder` does.
pub(super) fn fingerprint(settings: impl Hash, folder: &Path) -> Result<String> {
    let mut hasher = DefaultHasher::new();
    settings.hash(&mut hasher);
    for entry in WalkDir::new(folder).sort_by_file_name() {
        let entry = entry?;
        if entry.file_type().is_file() {
            fs::read(entry.path())?.hash(&mut hasher);
        }
    }
    Ok(format!("{:016x}", hasher.finish()))
}
