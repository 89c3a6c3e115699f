//! Generates the code under test.

use std::error::Error;
use std::path::Path;
use std::{env, fs};

use ferrobinder_aidl::{Builder, Nulls};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=../aidl");
    let constructs = Builder::new()
        .source("../aidl/constructs")
        .map_type("foreign.Celsius", "crate::Celsius")
        .asynchronous();
    constructs.generate()?;

    let retyped = (constructs.source("../aidl/unmarked"))
        .nulls(Nulls::Java)
        .min_sdk_version(33);
    let packages = ["calls", "data", "names", "unmarked"];
    write(
        "retyped",
        packages.into_iter().fold(retyped, Builder::string16),
    )?;

    for (name, version) in [("old", 1), ("new", 2)] {
        let builder = Builder::new().source(Path::new("../aidl/versioned").join(name));
        write(name, builder.version(version).hash(name))?;
    }

    // Google's compiler reads `interop` too. The Java side of `framework` is in Android's own jar.
    let interop = Builder::new()
        .source("../aidl/interop")
        .source("../aidl/framework")
        .map_type("dev.ferrobinder.interop.Track", "crate::interop::Track");
    write("interop", interop.version(7).hash("rust"))
}

fn write(module: &str, builder: Builder) -> Result<(), Box<dyn Error>> {
    let file = Path::new(&env::var("OUT_DIR")?).join(format!("{module}.rs"));
    Ok(fs::write(file, builder.generate_string()?)?)
}
