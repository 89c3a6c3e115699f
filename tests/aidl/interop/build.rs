//! Generates `aidl`, which Debian's compiler also reads, and `framework`, whose Java side is in
//! Android's own jar.

fn main() -> Result<(), ferrobinder_aidl::Error> {
    ferrobinder_aidl::Builder::new()
        .source("aidl")
        .source("framework")
        .map_type("dev.ferrobinder.interop.Track", "crate::track::Track")
        .version(7)
        .hash("rust")
        .generate()
}
