//! Stands in for an NDK: the system's clang and lld, and libraries whose functions are empty.
//!
//! What this links has the layout and the symbols of a real build, and cannot run.

use std::fs;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::path::Path;

use anyhow::Result;

use super::abi::{API_LEVEL, Abi};
use super::linker::Linker;
use super::platform;
use crate::job::Job;
use crate::paths;

/// An NDK links these into each library, so no device need have them. Their code is missing from
/// the size that is measured here.
const UNWINDER: &[&str] = &[
    "_Unwind_Backtrace",
    "_Unwind_DeleteException",
    "_Unwind_GetDataRelBase",
    "_Unwind_GetIP",
    "_Unwind_GetIPInfo",
    "_Unwind_GetLanguageSpecificData",
    "_Unwind_GetRegionStart",
    "_Unwind_GetTextRelBase",
    "_Unwind_RaiseException",
    "_Unwind_Resume",
    "_Unwind_SetGR",
    "_Unwind_SetIP",
    "_Unwind_VRS_Get",
    "_Unwind_VRS_Set",
    "__gnu_unwind_frame",
];

pub(super) fn linker(abi: &'static Abi) -> Result<Linker> {
    // cargo links again when its flags change, but not when a file that they name does.
    let hasher = BuildHasherDefault::<DefaultHasher>::default();
    let edition = hasher.hash_one((platform::LIST, UNWINDER));
    let folder = paths::emptied(paths::scratch()?.join("stubs").join(abi.name))?;
    let folder = paths::emptied(folder.join(format!("{edition:x}")))?;

    let mut arguments = vec![
        format!("--target={}{API_LEVEL}", abi.clang),
        "-fuse-ld=lld".to_owned(),
        "-nostdlib".to_owned(),
    ];
    let clang = || Job::new("clang", "clang").args(&arguments);
    for library in platform::LIBRARIES {
        let shared = clang().args(["-shared", &format!("-Wl,-soname,{library}")]);
        define(&platform::symbols(library, abi), shared, &folder, library)?;
    }
    // lld goes by a file's contents, so an object serves as an archive.
    let object = clang().args(["-c", "-fvisibility=hidden"]);
    define(UNWINDER, object, &folder, "libunwind.a")?;

    arguments.push(format!("-L{}", folder.display()));
    Ok(Linker {
        abi,
        clang: "clang".into(),
        arguments,
    })
}

fn define(symbols: &[&str], clang: Job, folder: &Path, output: &str) -> Result<()> {
    let source = format!("{output}.c");
    let functions = symbols.iter().map(|s| format!("void {s}(void) {{}}\n"));
    fs::write(folder.join(&source), functions.collect::<String>())?;
    let clang = clang.args(["-w", "-fno-builtin", &source, "-o", output]);
    clang.directory(folder).run().map(drop)
}
