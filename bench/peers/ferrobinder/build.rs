//! Tells the macros what the interfaces hold.

fn main() -> Result<(), ferrobinder_aidl::Error> {
    ferrobinder_aidl::Builder::new().generate()
}
