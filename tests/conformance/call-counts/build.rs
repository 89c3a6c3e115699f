//! Generates one interface of the conformance suite, which has its Java and Kotlin side.

fn main() -> Result<(), ferrobinder_aidl::Error> {
    ferrobinder_aidl::Builder::new()
        .source("../aidl/dev/ferrobinder/conformance/ICounted.aidl")
        .include("../aidl")
        .generate()
}
