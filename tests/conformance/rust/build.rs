//! Generates the Rust side of the suite's interfaces. Google's compiler generates the Java side.

use std::error::Error;
use std::path::Path;
use std::{env, fs};

use ferrobinder_aidl::{Builder, Nulls};

fn main() -> Result<(), Box<dyn Error>> {
    Builder::new()
        .source("../aidl/dev")
        .asynchronous()
        .generate()?;

    println!("cargo::rerun-if-changed=../aidl/printer");
    let printer = Builder::new()
        .source("../aidl/printer")
        .nulls(Nulls::Java)
        .min_sdk_version(33);
    let file = Path::new(&env::var("OUT_DIR")?).join("printer.rs");
    Ok(fs::write(file, printer.generate_string()?)?)
}
