//! Runs the compiler's stages in order.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use rayon::ThreadPoolBuilder;

use super::Builder;
use crate::diagnostic::Diagnostic;
use crate::model::{Model, Revision};
use crate::printer::reading;
use crate::source::Sources;
use crate::traits::{self, AidlPaths, Crates, Findings};
use crate::{Error, compatibility, diagnostic, loader, resolver, rust};

/// Enough for input at the nesting limit in an unoptimized build, which a build script is.
const STACK_BYTES: usize = 64 << 20;

/// From this release on, Google's Java stubs call `enforceNoDataAvail`.
const FIRST_TO_REFUSE_LEFTOVERS: u32 = 33;

/// Adds its own errors to those found so far, and returns code only if there are none.
type BackEnd = fn(&Model, &mut Vec<Diagnostic>) -> Option<BTreeMap<PathBuf, String>>;

impl Builder {
    pub(super) fn plan_rust<T: Send>(&self, emit: fn(&rust::Plan<'_>) -> T) -> Result<T, Error> {
        self.run(|sources, diagnostics| {
            let model = self.aidl_model(false, sources, diagnostics);
            let plan = rust::Plan::new(&model, &self.mapped_types, self.asynchronous, diagnostics);
            diagnostics.is_empty().then(|| emit(&plan))
        })
    }

    pub(super) fn compile(&self, back_end: BackEnd) -> Result<BTreeMap<PathBuf, String>, Error> {
        self.run(|sources, diagnostics| {
            let (model, findings) = self.model(&self.roots(), sources, diagnostics);
            diagnostics.extend(findings.faults.into_iter().map(|(_, fault)| fault));
            back_end(&model, diagnostics)
        })
    }

    pub(super) fn compare_with(&self, old: &Path) -> Result<(), Error> {
        let is_script = traits::is_build_script();
        if is_script {
            self.watch_inputs();
            super::script::watch(old);
        }
        self.run(|sources, diagnostics| {
            let mut roots = self.roots();
            // Printed files use the types of the .aidl sources, and hold no copy of them.
            let folders = self.sources.iter().filter(|_| !roots.is_empty());
            let folders =
                folders.map(|path| path.parent().filter(|_| path.is_file()).unwrap_or(path));
            let includes = Vec::from_iter(
                self.includes
                    .iter()
                    .cloned()
                    .chain(folders.map(PathBuf::from)),
            );
            let names = self.mapped_types.keys().map(String::as_str);
            let units = loader::load(&[old.to_owned()], &includes, names, sources, diagnostics);
            let mut old = resolver::resolve(&units, &Revision::default(), diagnostics);
            if !reading::adopt(&mut old, sources) {
                roots.truncate(self.crates.len());
            }
            // A name may well be new.
            self.retyping.apply(&mut old);
            let (new, findings) = self.model(&roots, sources, diagnostics);
            if is_script && !findings.faults.is_empty() {
                // The crate fails to compile with these.
                traits::directives(&new, &findings, sources)
                    .iter()
                    .for_each(|line| println!("{line}"));
                return diagnostics.is_empty().then_some(());
            }
            diagnostics.extend(findings.faults.into_iter().map(|(_, fault)| fault));
            if diagnostics.is_empty() {
                diagnostics.extend(compatibility::breaks(&old, &new));
            }
            if diagnostics.is_empty() {
                diagnostics.extend(reading::changed_remarks(&old, &new, sources));
            }
            diagnostics.is_empty().then_some(())
        })
    }

    /// The crates to read: those that are named, and then a build script's own.
    pub(super) fn roots(&self) -> Vec<PathBuf> {
        let own = traits::own_root()
            .filter(|root| self.sources.is_empty() || traits::may_declare_interfaces(root));
        self.crates.iter().cloned().chain(own).collect()
    }

    /// `stages` returns nothing if it has found an error.
    pub(super) fn run<T: Send>(
        &self,
        stages: impl FnOnce(&mut Sources, &mut Vec<Diagnostic>) -> Option<T> + Send,
    ) -> Result<T, Error> {
        if self.sources.is_empty() && self.roots().is_empty() {
            return Err(Error::new(
                "error: no source was given; add a file or a folder".to_owned(),
            ));
        }
        if let Some(version @ ..=0) = self.revision.version {
            return Err(Error::new(format!(
                "error: a version must be at least 1, not {version}"
            )));
        }
        let work = || {
            let (mut sources, mut diagnostics) = Default::default();
            stages(&mut sources, &mut diagnostics)
                .ok_or_else(|| Error::new(diagnostic::render(diagnostics, &sources)))
        };
        // To start a thread takes longer than most of a fuzzer's inputs do.
        if cfg!(fuzzing) {
            return work();
        }
        let threads = ThreadPoolBuilder::new()
            .stack_size(STACK_BYTES)
            .build()
            .map_err(|error| Error::new(format!("error: cannot start a thread: {error}")))?;
        threads.install(work)
    }

    /// The .aidl sources, and then the crates at `roots`.
    pub(super) fn model(
        &self,
        roots: &[PathBuf],
        sources: &mut Sources,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> (Model, Findings) {
        let crates = Crates::load(roots, sources);
        if crates.is_empty() && self.sources.is_empty() {
            let error = Diagnostic::unlocated(
                "there is no AIDL, and no trait with `#[ferrobinder::interface]`",
            );
            diagnostics.push(error.help("add a file or a folder as a source"));
        }
        let mut model = self.aidl_model(!crates.is_empty(), sources, diagnostics);
        if crates.is_empty() || !diagnostics.is_empty() {
            return (model, Findings::default());
        }
        let mapped = self.mapped_types.iter();
        let paths = AidlPaths {
            generated: rust::Plan::new(&model, &self.mapped_types, false, diagnostics).paths(),
            mapped: (mapped.filter_map(|(class, path)| Some((path.clone(), model.find(class)?.0))))
                .collect(),
        };
        let mut findings = traits::lower(crates, &paths, &mut model);
        // The traits may all be in other crates, whose macros hear nothing from this script.
        if !findings.is_fault_raised && !self.crates.is_empty() {
            diagnostics.extend(findings.faults.drain(..).map(|(_, fault)| fault));
        }
        (model, findings)
    }

    /// The .aidl sources, with every option applied.
    fn aidl_model(
        &self,
        has_traits: bool,
        sources: &mut Sources,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Model {
        let mut names = Vec::from_iter(self.mapped_types.keys().map(String::as_str));
        for class in traits::sdk_classes().filter(|_| has_traits) {
            names.push(class);
        }
        let units = loader::load(
            &self.sources,
            &self.includes,
            names.into_iter(),
            sources,
            diagnostics,
        );
        let mut model = resolver::resolve(&units, &self.revision, diagnostics);
        model.refuses_leftovers = self.min_sdk_version >= FIRST_TO_REFUSE_LEFTOVERS;
        let unused_names = self.retyping.apply(&mut model);
        // A member with an error is left out, and so would seem to be missing.
        if diagnostics.is_empty() {
            diagnostics.extend(unused_names);
        }
        model
    }
}
