//! Generates the Rust side of the suite's interfaces. Google's compiler generates the Java side.

fn main() -> Result<(), ferrobinder_aidl::Error> {
    ferrobinder_aidl::Builder::new()
        .source("../aidl")
        .asynchronous()
        .generate()
}
