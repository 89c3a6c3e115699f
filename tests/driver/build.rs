//! Generates the interfaces between the tests and their peers.

fn main() -> Result<(), ferrobinder_aidl::Error> {
    #[cfg(feature = "driver")]
    rsbinder_aidl::Builder::new()
        .source(std::path::PathBuf::from("aidl/peer/IEcho.aidl"))
        .output(std::path::PathBuf::from("rsbinder.rs"))
        .generate()
        .expect("rsbinder's compiler takes the file");
    #[cfg(feature = "driver")]
    rsbinder_aidl::Builder::new()
        .source(std::path::PathBuf::from("aidl/features/IWitness.aidl"))
        .output(std::path::PathBuf::from("witness.rs"))
        .generate()
        .expect("rsbinder's compiler takes the file");
    ferrobinder_aidl::Builder::new().source("aidl").generate()
}
