//! Finds and parses the sources, then whatever they mention from the include folders.

use std::collections::{HashMap, HashSet};
use std::fmt::Display;
use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use crate::diagnostic::Diagnostic;
use crate::parser::parse;
use crate::sdk;
use crate::source::{FileId, Sources};
use crate::syntax::{Document, prefixes, qualify, simple_name};

/// A parsed file that takes part in the compilation.
pub(crate) struct Unit {
    pub(crate) document: Document,
    /// The file's name, without its extension.
    pub(crate) stem: String,
    /// Named as a source, not merely found through an include.
    pub(crate) is_source: bool,
}

/// `other_names` may stand for types though no file mentions them.
pub(crate) fn load<'a>(
    source_paths: &[PathBuf],
    include_paths: &[PathBuf],
    other_names: impl Iterator<Item = &'a str>,
    sources: &mut Sources,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<Unit> {
    let mut loader = Loader {
        sources,
        diagnostics,
        units: Vec::new(),
        seen_files: HashSet::new(),
        settled_names: HashSet::new(),
        unread: HashMap::new(),
        candidates: HashMap::new(),
    };
    for path in source_paths {
        loader.add_source(path);
    }
    // One empty file among many is harmless, but an empty output would only puzzle.
    let is_empty = |unit: &Unit| unit.document.declarations.is_empty();
    if !source_paths.is_empty()
        && loader.diagnostics.is_empty()
        && loader.units.iter().all(is_empty)
    {
        let error = Diagnostic::unlocated("the sources declare no type");
        loader
            .diagnostics
            .push(error.help("check that the files are not empty"));
    }
    for path in include_paths {
        loader.add_include(path);
    }
    loader.follow_mentions();
    loader.add_sdk(other_names);
    loader.units
}

/// An included file, whose faults matter only if it turns out to be needed.
type Candidate = (Unit, Vec<Diagnostic>);

struct Loader<'a> {
    sources: &'a mut Sources,
    diagnostics: &'a mut Vec<Diagnostic>,
    units: Vec<Unit>,
    seen_files: HashSet<PathBuf>,
    /// Qualified names that a source defines, or that have been searched for.
    settled_names: HashSet<String>,
    /// Included files by their stem, since a package need not match its folder.
    unread: HashMap<String, Vec<PathBuf>>,
    /// Included files by their package and stem.
    candidates: HashMap<String, Vec<Candidate>>,
}

impl Loader<'_> {
    fn add_source(&mut self, root: &Path) {
        let files = self.files_under(root);
        if files.is_empty() && root.is_dir() {
            self.diagnostics.push(Diagnostic::unlocated(format!(
                "there is no .aidl file under {}",
                root.display()
            )));
        }
        for path in files {
            let Some(candidate) = self.read(&path) else {
                continue;
            };
            let document = &candidate.0.document;
            let defined = document
                .declarations
                .iter()
                .filter(|declaration| declaration.body.is_some() && !document.is_preprocessed);
            self.settled_names.extend(
                defined.map(|declaration| qualify(&document.package, &declaration.name.text)),
            );
            self.accept(candidate, true);
        }
    }

    fn add_include(&mut self, root: &Path) {
        if root.is_file() {
            if let Some(candidate) = self.read(root) {
                self.accept(candidate, false);
            }
            return;
        }
        for path in self.files_under(root) {
            self.unread.entry(stem_of(&path)).or_default().push(path);
        }
    }

    fn files_under(&mut self, root: &Path) -> Vec<PathBuf> {
        let mut files = Vec::new();
        // Hidden entries are editors' locks, archivers' metadata and the like.
        let is_wanted = |entry: &walkdir::DirEntry| entry.depth() == 0 || !is_hidden(entry.path());
        for entry in WalkDir::new(root)
            .follow_links(true)
            .sort_by_file_name()
            .into_iter()
            .filter_entry(is_wanted)
        {
            match entry {
                Ok(entry) if entry.file_type().is_dir() => {}
                Ok(entry) if entry.depth() == 0 || is_aidl(entry.path()) => {
                    files.push(entry.into_path())
                }
                Ok(_) => {}
                Err(error) => {
                    let path = error.path().unwrap_or(root);
                    let is_stray_link = error.depth() > 0
                        && path.is_symlink()
                        && (is_hidden(path) || !is_aidl(path));
                    if let Some(cause) = error.io_error().filter(|_| !is_stray_link) {
                        self.cannot_read(path, cause);
                    }
                }
            }
        }
        files
    }

    /// Returns nothing for a file that has been read before, by whatever path.
    fn read(&mut self, path: &Path) -> Option<Candidate> {
        if !self
            .seen_files
            .insert(path.canonicalize().unwrap_or_else(|_| path.to_owned()))
        {
            return None;
        }
        let file = self
            .sources
            .read(path)
            .map_err(|error| self.cannot_read(path, error))
            .ok()?;
        Some(self.parse(file))
    }

    fn parse(&self, file: FileId) -> Candidate {
        let (document, diagnostics) = parse(self.sources, file);
        let stem = stem_of(&self.sources.file(file).path);
        let unit = Unit {
            document,
            stem,
            is_source: false,
        };
        (unit, diagnostics)
    }

    fn cannot_read(&mut self, path: &Path, cause: impl Display) {
        self.diagnostics.push(Diagnostic::unlocated(format!(
            "cannot read {}: {cause}",
            path.display()
        )));
    }

    fn accept(&mut self, (unit, diagnostics): Candidate, is_source: bool) {
        self.diagnostics.extend(diagnostics);
        self.units.push(Unit { is_source, ..unit });
    }

    fn follow_mentions(&mut self) {
        let mut next = 0;
        while let Some(Unit { document, .. }) = self.units.get(next) {
            for name in possible_top_level_names(document) {
                self.include(name);
            }
            next += 1;
        }
    }

    fn add_sdk<'n>(&mut self, other_names: impl Iterator<Item = &'n str>) {
        let other_names = Vec::from_iter(other_names);
        let mentions = self.units.iter().flat_map(|Unit { document, .. }| {
            let imports = document.imports.iter().map(|import| &import.text);
            imports.chain(&document.mentioned_types)
        });
        let text = sdk::declarations(mentions.map(String::as_str).chain(other_names));
        let file = self.sources.add("<Android SDK>", text.as_bytes());
        self.accept(self.parse(file), false);
    }

    fn include(&mut self, qualified_name: String) {
        if !self.settled_names.insert(qualified_name.clone()) {
            return;
        }
        let stem = simple_name(&qualified_name);
        for path in self.unread.remove(stem).unwrap_or_default() {
            if let Some(candidate) = self.read(&path) {
                self.candidates
                    .entry(qualify(&candidate.0.document.package, stem))
                    .or_default()
                    .push(candidate);
            }
        }
        for candidate in self.candidates.remove(&qualified_name).unwrap_or_default() {
            self.accept(candidate, false);
        }
    }
}

/// A dotted name does not show where its package ends and its nested types begin.
fn possible_top_level_names(document: &Document) -> Vec<String> {
    let imported: HashSet<_> = document
        .imports
        .iter()
        .map(|import| simple_name(&import.text))
        .collect();
    let mut names = Vec::new();
    let mut add_prefixes = |name: &str| names.extend(prefixes(name).map(str::to_owned));
    for import in &document.imports {
        add_prefixes(&import.text);
    }
    for name in &document.mentioned_types {
        let first = name.split('.').next().unwrap_or(name);
        if !imported.contains(first) {
            add_prefixes(name);
            add_prefixes(&qualify(&document.package, first));
        }
    }
    names
}

fn stem_of(path: &Path) -> String {
    path.file_stem()
        .unwrap_or_default()
        .to_string_lossy()
        .into_owned()
}

fn is_aidl(path: &Path) -> bool {
    path.extension()
        .is_some_and(|extension| extension.eq_ignore_ascii_case("aidl"))
}

fn is_hidden(path: &Path) -> bool {
    path.file_name()
        .is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
}
