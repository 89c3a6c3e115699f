//! Any file is compiled or refused, by both back ends.
#![no_main]

use std::io::{Seek, Write};
use std::sync::LazyLock;

use ferrobinder_aidl::{Builder, Nulls};
use libfuzzer_sys::{Corpus, fuzz_target};
use rayon::ThreadPoolBuilder;
use tempfile::NamedTempFile;

/// Faulty files would otherwise fill the corpus, and next to no run would reach a back end.
const LONGEST_FAULTY_KEPT: usize = 64;

static INPUT: LazyLock<NamedTempFile> =
    LazyLock::new(|| NamedTempFile::with_suffix(".aidl").unwrap());

fuzz_target!(init: stay_on_this_thread(), |text: &[u8]| -> Corpus { compile(text) });

/// Coverage must not depend on how threads take turns.
fn stay_on_this_thread() {
    let pool = ThreadPoolBuilder::new().num_threads(1).use_current_thread();
    pool.build_global().unwrap();
}

fn compile(text: &[u8]) -> Corpus {
    // Some file systems write a file through to the disk once it has been emptied.
    let mut file = INPUT.as_file();
    file.rewind().unwrap();
    file.write_all(text).unwrap();
    file.set_len(text.len() as u64).unwrap();

    // The length chooses the options, so that an input stays a file that the command can read.
    let builder = Builder::new().source(INPUT.path());
    let builder = match text.len() % 2 {
        0 => builder.asynchronous(),
        _ => builder.nulls(Nulls::Java).min_sdk_version(33),
    };
    // The Rust back end parses its own output to format it, and panics if that is no Rust.
    if let Err(error) = builder.generate_string() {
        assert!(error.to_string().contains("error"), "{error}");
        return match text.len() {
            ..=LONGEST_FAULTY_KEPT => Corpus::Keep,
            _ => Corpus::Reject,
        };
    }
    drop(builder.generate_kotlin());
    // What has not changed breaks no peer.
    builder.check_compatible(INPUT.path()).unwrap();
    Corpus::Keep
}
