//! Generates each folder for the API level that names it.

use std::error::Error;
use std::{env, fs};

use ferrobinder_aidl::Builder;

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=../aidl");
    let out_dir = env::var("OUT_DIR")?;
    for level in [32, 33] {
        let builder = Builder::new().source(format!("../aidl/{level}"));
        let code = builder.min_sdk_version(level).generate_string()?;
        fs::write(format!("{out_dir}/{level}.rs"), code)?;
    }
    Ok(())
}
