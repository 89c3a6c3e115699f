//! Generates the interfaces between the tests and their peers.

fn main() -> Result<(), ferrobinder_aidl::Error> {
    let builder = ferrobinder_aidl::Builder::new().source("aidl");
    builder.asynchronous().generate()
}
