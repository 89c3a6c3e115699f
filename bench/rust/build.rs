//! Generates our side of the benchmark's interfaces, and rsbinder's.

fn main() -> Result<(), ferrobinder_aidl::Error> {
    #[cfg(feature = "rsbinder")]
    rsbinder_aidl::Builder::new()
        .source(std::path::PathBuf::from(
            "../aidl/dev/ferrobinder/bench/IBench.aidl",
        ))
        .output(std::path::PathBuf::from("rsbinder.rs"))
        .generate()
        .expect("rsbinder's compiler takes the file");
    ferrobinder_aidl::Builder::new()
        .source("../aidl")
        .asynchronous()
        .generate()
}
