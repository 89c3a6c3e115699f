//! The entry point, which runs the stages in order.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

use rayon::ThreadPoolBuilder;

use crate::diagnostic::Diagnostic;
use crate::model::{Model, Revision};
use crate::source::Sources;
use crate::{Error, diagnostic, kotlin, loader, resolver, rust};

/// Enough for input at the nesting limit in an unoptimized build, which a build script is.
const STACK_BYTES: usize = 64 << 20;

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
        // Cargo watches everything under a folder.
        for path in self.sources.iter().chain(&self.includes) {
            println!("cargo::rerun-if-changed={}", path.display());
        }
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
    /// [`map_type`](Self::map_type) and [`asynchronous`](Self::asynchronous) have no effect here.
    ///
    /// # Errors
    /// If an input cannot be read or is not valid AIDL.
    pub fn generate_kotlin(&self) -> Result<BTreeMap<PathBuf, String>, Error> {
        self.compile(|model, diagnostics| {
            let plan = kotlin::Plan::new(model, diagnostics);
            diagnostics.is_empty().then(|| plan.emit())
        })
    }

    fn compile<T: Send>(&self, back_end: impl BackEnd<T> + Send) -> Result<T, Error> {
        let threads = ThreadPoolBuilder::new()
            .stack_size(STACK_BYTES)
            .build()
            .map_err(|error| Error::new(format!("error: cannot start a thread: {error}")))?;
        threads.install(|| self.run_stages(back_end))
    }

    fn run_stages<T>(&self, back_end: impl BackEnd<T>) -> Result<T, Error> {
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
        let mut sources = Sources::default();
        let mut diagnostics = Vec::new();
        let units = loader::load(
            &self.sources,
            &self.includes,
            &mut sources,
            &mut diagnostics,
        );
        let model = resolver::resolve(&units, &self.revision, &mut diagnostics);
        back_end(&model, &mut diagnostics)
            .ok_or_else(|| Error::new(diagnostic::render(diagnostics, &sources)))
    }
}

fn write(path: &Path, code: &str) -> Result<(), Error> {
    let folder = path.parent().map_or(Ok(()), fs::create_dir_all);
    (folder.and_then(|()| fs::write(path, code))).map_err(|error| cannot_write(path, &error))
}

fn cannot_write(path: &Path, error: &io::Error) -> Error {
    Error::new(format!("error: cannot write {}: {error}", path.display()))
}
