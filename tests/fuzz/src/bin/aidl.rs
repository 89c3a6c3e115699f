//! Any file is compiled or refused, by both back ends.
#![no_main]

use std::fs;
use std::sync::LazyLock;

use ferrobinder_aidl::Builder;
use libfuzzer_sys::fuzz_target;
use tempfile::TempDir;

static FOLDER: LazyLock<TempDir> = LazyLock::new(|| TempDir::new().unwrap());

fuzz_target!(|text: &[u8]| {
    let path = FOLDER.path().join("Input.aidl");
    fs::write(&path, text).unwrap();
    let builder = Builder::new().source(path).asynchronous();
    // The Rust back end parses its own output to format it, and panics if that is no Rust.
    match builder.generate_string() {
        Ok(_) => drop(builder.generate_kotlin()),
        Err(error) => assert!(error.to_string().contains("error"), "{error}"),
    }
});
