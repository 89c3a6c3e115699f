//! The entry point, and its options.

mod script;
mod stages;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use crate::model::Revision;
use crate::retyping::Retyping;
use crate::{Error, Nulls, kotlin, printer};

/// Compiles a set of AIDL files into one Rust file, or into Kotlin.
///
/// In a build script, it also reads the crate's own traits with `#[ferrobinder::interface]`, from
/// `src/lib.rs` or else `src/main.rs`. They become Kotlin or AIDL; their Rust comes from the macro.
#[derive(Clone, Debug, Default)]
#[must_use = "call `generate` or `generate_string` to run the compiler"]
pub struct Builder {
    sources: Vec<PathBuf>,
    /// The roots of the crates that are named as sources.
    crates: Vec<PathBuf>,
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
    ///
    /// A `.rs` file is the root of a crate, whose traits and data are read.
    pub fn source(mut self, path: impl AsRef<Path>) -> Self {
        let path = path.as_ref().to_owned();
        match path.extension().is_some_and(|found| found == "rs") {
            true => self.crates.push(path),
            false => self.sources.push(path),
        }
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
    /// A mistake in the crate's traits is left for rustc to report, at its own line.
    ///
    /// # Errors
    /// As for [`generate_string`](Self::generate_string), or if the file cannot be written.
    pub fn generate(&self) -> Result<(), Error> {
        self.generate_for_cargo()
    }

    /// Returns the Rust code. It needs only the `ferrobinder` crate, and works in any module.
    ///
    /// # Errors
    /// If an input cannot be read or is not valid AIDL, or a type cannot be mapped.
    pub fn generate_string(&self) -> Result<String, Error> {
        self.plan_rust(|plan| plan.emit())
    }

    /// Returns Kotlin files by their relative paths. They need only `ferrobinder-ktx`.
    ///
    /// [`map_type`](Self::map_type), [`string16`](Self::string16) and
    /// [`asynchronous`](Self::asynchronous) have no effect here.
    ///
    /// # Errors
    /// If an input cannot be read or is not valid AIDL, or a trait uses what cannot cross Binder.
    pub fn generate_kotlin(&self) -> Result<BTreeMap<PathBuf, String>, Error> {
        self.compile(kotlin::emit)
    }

    /// Returns plain AIDL for the traits and their data, as files by their relative paths.
    ///
    /// # Errors
    /// As for [`generate_kotlin`](Self::generate_kotlin), or if there is no such trait.
    pub fn generate_aidl(&self) -> Result<BTreeMap<PathBuf, String>, Error> {
        self.compile(printer::print)
    }

    /// Checks that a peer built from `old`, a file or a folder, still works with the sources. The
    /// includes and the options for null apply to both. For traits, `old` is what
    /// [`generate_aidl`](Self::generate_aidl) has given.
    ///
    /// In a build script, it has Cargo run the script again when either changes.
    ///
    /// # Errors
    /// With each change that would break such a peer, or if either side is not valid AIDL.
    pub fn check_compatible(&self, old: impl AsRef<Path>) -> Result<(), Error> {
        self.compare_with(old.as_ref())
    }
}
