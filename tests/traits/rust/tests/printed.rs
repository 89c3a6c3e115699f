//! The AIDL that is checked in, which Android 14's compiler is given.

use std::fs;
use std::path::Path;

use ferrobinder_aidl::Builder;

const ADVICE: &str =
    "in tests/traits, run `ferrobinder aidl --lang=aidl -o printed aidl rust/src/lib.rs`";

#[test]
fn it_is_what_the_compiler_prints() {
    let files = Builder::new()
        .source("../aidl")
        .source("src/lib.rs")
        .generate_aidl();
    for (path, text) in files.unwrap() {
        let kept = fs::read_to_string(Path::new("../printed").join(&path)).unwrap_or_default();
        assert_eq!(kept, text, "{} is stale: {ADVICE}", path.display());
    }
}

#[test]
fn our_own_compiler_takes_it_too() {
    let builder = Builder::new().source("../printed").include("../aidl");
    assert!(
        builder
            .generate_string()
            .unwrap()
            .contains("pub trait Mirror")
    );
    let kotlin = builder.generate_kotlin().unwrap();
    assert!(kotlin.contains_key(Path::new("dev/ferrobinder/traits/kt/Mirror.kt")));
}
