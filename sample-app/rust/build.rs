//! Turns the app's AIDL files into Rust and, for Gradle, those and the crate's traits into Kotlin.

fn main() -> Result<(), ferrobinder_aidl::Error> {
    ferrobinder_aidl::Builder::new()
        .source("../src/main/aidl")
        .generate()
}
