//! Turns the HAL's AIDL files into Rust.

fn main() -> Result<(), ferrobinder_aidl::Error> {
    ferrobinder_aidl::Builder::new()
        .source("aidl")
        .version(1)
        .generate()
}
