//! Generates the code under test.

use std::error::Error;
use std::path::Path;
use std::{env, fs};

use ferrobinder_aidl::Builder;

fn main() -> Result<(), Box<dyn Error>> {
    Builder::new()
        .source("aidl")
        .map_type("foreign.Celsius", "crate::Celsius")
        .asynchronous()
        .generate()?;

    println!("cargo::rerun-if-changed=versioned");
    for (name, version) in [("old", 1), ("new", 2)] {
        let builder = Builder::new().source(Path::new("versioned").join(name));
        let code = builder.version(version).hash(name).generate_string()?;
        fs::write(
            Path::new(&env::var("OUT_DIR")?).join(format!("{name}.rs")),
            code,
        )?;
    }
    Ok(())
}
