//! The entry point, which runs the stages in order.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

use rayon::ThreadPoolBuilder;

use crate::diagnostic::Diagnostic;
use crate::model::{Model, Revision};
use crate::retyping::Retyping;
use crate::source::Sources;
use crate::{Error, Nulls, compatibility, diagnostic, kotlin, loader, resolver, rust};

/// Enough for input at the nesting limit in an unoptimized build, which a build script is.
const STACK_BYTES: usize = 64 << 20;

/// From this release on, Google's Java stubs call `enforceNoDataAvail`.
const FIRST_TO_REFUSE_LEFTOVERS: u32 = 33;

/// The Gradle plugin sets the variable, and then collects the folder from `OUT_DIR`.
const KOTLIN_VARIABLE: &str = "FERROBINDER_KOTLIN";
const KOTLIN_FOLDER: &str = "ferrobinder-kotlin";
/// In `OUT_DIR` too, where the plugin finds it for R8.
const KEEP_RULES: &str = "ferrobinder.pro";

/// Adds its own errors to those found so far, and returns code only if there are none.
trait BackEnd<T>: FnOnce(&Model, &mut Vec<Diagnostic>) -> Option<T> {}

impl<T, F: FnOnce(&Model, &mut Vec<Diagnostic>) -> Option<T>> BackEnd<T> for F {}

/// Compiles a set of AIDL files into one Rust file, or into Kotlin.
#[derive(Clone, Debug, Default)]
#[must_use = "call `generate` or `generate_string` to run the compiler"]
pub struct Builder {
    sources: Vec<PathBuf>,
    includes: Vec<PathBuf>,
    mapped_types: BTreeMap<String, String>,
    revision: Revision,
    asynchronous: bool,
    retyping: Retyping,
    min_sdk_version: u32,
}

impl Builder {
    /// Starts with no sources.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a file to compile, or every `.aidl` file under a folder.
    pub fn source(mut self, path: impl AsRef<Path>) -> Self {
        self.sources.push(path.as_ref().to_owned());
        self
    }

    /// Adds a folder in which to find the types that the sources use. Those types are generated
    /// too, and the rest of the folder is ignored.
    ///
    /// The path may also be one file, such as the SDK's `framework.aidl`.
    pub fn include(mut self, path: impl AsRef<Path>) -> Self {
        self.includes.push(path.as_ref().to_owned());
        self
    }

    /// Uses a Rust type for a hand-written Java parcelable, which would otherwise be opaque.
    ///
    /// `parcelable` is a full name such as `com.example.Track`, and `rust_type` a path that is
    /// valid in any module, such as `crate::Track`. The type implements `ferrobinder::Parcelable`,
    /// `Clone`, `Debug` and `PartialEq`.
    pub fn map_type(mut self, parcelable: impl Into<String>, rust_type: impl Into<String>) -> Self {
        self.mapped_types
            .insert(parcelable.into(), rust_type.into());
        self
    }

    /// Says which values may be null. Choose [`Nulls::Java`] for AIDL that was written for Java,
    /// whose callers send null without a mark.
    pub fn nulls(mut self, nulls: Nulls) -> Self {
        self.retyping.nulls = nulls;
        self
    }

    /// Lets every object under `name` be null, as [`Nulls::Java`] does for all.
    ///
    /// `name` is a package, a type, a field (`shop.Order.note`), a method, an argument
    /// (`shop.IPrinter.print.text`) or a result (`shop.IPrinter.print.return`). Generating fails if
    /// it selects nothing.
    pub fn nullable(mut self, name: impl Into<String>) -> Self {
        self.retyping.nullable.insert(name.into());
        self
    }

    /// Types every `String` under `name` as `ferrobinder::String16` in Rust, which keeps Java's code
    /// units as they are. Names are those of [`nullable`](Self::nullable).
    pub fn string16(mut self, name: impl Into<String>) -> Self {
        self.retyping.string16.insert(name.into());
        self
    }

    /// As `aidl --min_sdk_version`: from 33, stubs refuse a call with data after its arguments.
    pub fn min_sdk_version(mut self, api_level: u32) -> Self {
        self.min_sdk_version = api_level;
        self
    }

    /// Gives the sources' interfaces `get_interface_version`, as `aidl --version` does.
    pub fn version(mut self, version: i32) -> Self {
        self.revision.version = Some(version);
        self
    }

    /// Gives the sources' interfaces `get_interface_hash`, as `aidl --hash` does.
    pub fn hash(mut self, hash: impl Into<String>) -> Self {
        self.revision.hash = Some(hash.into());
        self
    }

    /// Adds a trait `IFooAsync` for each interface. The code then needs the core's feature `async`.
    pub fn asynchronous(mut self) -> Self {
        self.asynchronous = true;
        self
    }

    /// For a build script: writes the file that `ferrobinder::include_aidl!` includes, and tells
    /// Cargo to run the script again when an input is changed, added or removed. Beside it goes
    /// `ferrobinder.pro`, with a shrinker's rules for the parcelables that the code names.
    ///
    /// # Errors
    /// As for [`generate_string`](Self::generate_string), or if the file cannot be written.
    pub fn generate(&self) -> Result<(), Error> {
        let Some(out_dir) = env::var_os("OUT_DIR") else {
            let report =
                "error: OUT_DIR is not set; outside a build script, call `generate_string`";
            return Err(Error::new(report.to_owned()));
        };
        self.sources.iter().chain(&self.includes).for_each(watch);
        let out_dir = Path::new(&out_dir);
        let (code, rules) = self.plan_rust(|plan| (plan.emit(), plan.keep_rules()))?;
        write(&out_dir.join("aidl.rs"), &code)?;
        write(&out_dir.join(KEEP_RULES), &rules)?;
        self.generate_for_gradle(&out_dir.join(KOTLIN_FOLDER))
    }

    fn generate_for_gradle(&self, folder: &Path) -> Result<(), Error> {
        println!("cargo::rerun-if-env-changed={KOTLIN_VARIABLE}");
        if env::var_os(KOTLIN_VARIABLE).is_none() {
            return Ok(());
        }
        if folder.exists() {
            fs::remove_dir_all(folder).map_err(|error| cannot_write(folder, &error))?;
        }
        (self.generate_kotlin()?.iter())
            .try_for_each(|(path, code)| write(&folder.join(path), code))
    }

    /// Returns the Rust code. It needs only the `ferrobinder` crate, and works in any module.
    ///
    /// # Errors
    /// If an input cannot be read or is not valid AIDL, or a type cannot be mapped.
    pub fn generate_string(&self) -> Result<String, Error> {
        self.plan_rust(|plan| plan.emit())
    }

    fn plan_rust<T: Send>(&self, emit: fn(&rust::Plan<'_>) -> T) -> Result<T, Error> {
        self.compile(|model, diagnostics| {
            let plan = rust::Plan::new(model, &self.mapped_types, self.asynchronous, diagnostics);
            diagnostics.is_empty().then(|| emit(&plan))
        })
    }

    /// Returns Kotlin files by their relative paths. They need only `ferrobinder-ktx`.
    ///
    /// [`map_type`](Self::map_type), [`string16`](Self::string16) and
    /// [`asynchronous`](Self::asynchronous) have no effect here.
    ///
    /// # Errors
    /// If an input cannot be read or is not valid AIDL.
    pub fn generate_kotlin(&self) -> Result<BTreeMap<PathBuf, String>, Error> {
        self.compile(|model, diagnostics| {
            let plan = kotlin::Plan::new(model, diagnostics);
            diagnostics.is_empty().then(|| plan.emit())
        })
    }

    /// Checks that a peer built from `old`, a file or a folder, still works with the sources. The
    /// includes and the options for null apply to both.
    ///
    /// In a build script, it has Cargo run the script again when either changes.
    ///
    /// # Errors
    /// With each change that would break such a peer, or if either side is not valid AIDL.
    pub fn check_compatible(&self, old: impl AsRef<Path>) -> Result<(), Error> {
        let old = [old.as_ref().to_owned()];
        // Unlike `OUT_DIR`, this is set for nothing but a build script.
        if env::var_os("CARGO_CFG_TARGET_OS").is_some() {
            self.sources
                .iter()
                .chain(&self.includes)
                .chain(&old)
                .for_each(watch);
        }
        self.run(|sources, diagnostics| {
            let new = self.model(sources, diagnostics);
            let mut old = self.resolve(&old, &Revision::default(), sources, diagnostics);
            // A name may well be new.
            self.retyping.apply(&mut old);
            if diagnostics.is_empty() {
                diagnostics.extend(compatibility::breaks(&old, &new));
            }
            diagnostics.is_empty().then_some(())
        })
    }

    fn compile<T: Send>(&self, back_end: impl BackEnd<T> + Send) -> Result<T, Error> {
        self.run(|sources, diagnostics| back_end(&self.model(sources, diagnostics), diagnostics))
    }

    /// `stages` returns nothing if it has found an error.
    fn run<T: Send>(
        &self,
        stages: impl FnOnce(&mut Sources, &mut Vec<Diagnostic>) -> Option<T> + Send,
    ) -> Result<T, Error> {
        if self.sources.is_empty() {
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

    /// The sources, with every option applied.
    fn model(&self, sources: &mut Sources, diagnostics: &mut Vec<Diagnostic>) -> Model {
        let mut model = self.resolve(&self.sources, &self.revision, sources, diagnostics);
        model.refuses_leftovers = self.min_sdk_version >= FIRST_TO_REFUSE_LEFTOVERS;
        let unused_names = self.retyping.apply(&mut model);
        // A member with an error is left out, and so would seem to be missing.
        if diagnostics.is_empty() {
            diagnostics.extend(unused_names);
        }
        model
    }

    fn resolve(
        &self,
        paths: &[PathBuf],
        revision: &Revision,
        sources: &mut Sources,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Model {
        let mapped = self.mapped_types.keys();
        let units = loader::load(paths, &self.includes, mapped, sources, diagnostics);
        resolver::resolve(&units, revision, diagnostics)
    }
}

/// Cargo watches everything under a folder.
fn watch(path: impl AsRef<Path>) {
    println!("cargo::rerun-if-changed={}", path.as_ref().display());
}

fn write(path: &Path, code: &str) -> Result<(), Error> {
    let folder = path.parent().map_or(Ok(()), fs::create_dir_all);
    (folder.and_then(|()| fs::write(path, code))).map_err(|error| cannot_write(path, &error))
}

fn cannot_write(path: &Path, error: &io::Error) -> Error {
    Error::new(format!("error: cannot write {}: {error}", path.display()))
}
