//! Generates the interfaces.

fn main() -> Result<(), ferrobinder_aidl::Error> {
    ferrobinder_aidl::Builder::new()
        .source("aidl")
        .asynchronous()
        .generate()
}
