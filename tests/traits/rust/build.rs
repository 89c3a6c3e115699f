//! Compiles the AIDL that the traits use, and holds the traits to their printed AIDL.

fn main() -> Result<(), ferrobinder_aidl::Error> {
    let builder = ferrobinder_aidl::Builder::new().source("../aidl");
    builder.check_compatible("../printed")?;
    builder.generate()
}
