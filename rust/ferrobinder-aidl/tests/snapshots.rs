//! The exact code and the exact errors. `INSTA_UPDATE=always cargo test` accepts a change.

use std::path::MAIN_SEPARATOR;

use ferrobinder_aidl::Builder;

#[test]
fn generated_code_matches_the_golden_files() {
    for name in ["interface", "data"] {
        let builder = Builder::new().source(format!("tests/golden/{name}.aidl"));
        insta::assert_snapshot!(name, builder.generate_string().unwrap());
    }
}

#[test]
fn generated_kotlin_matches_the_golden_files() {
    for name in ["interface", "data"] {
        let builder = Builder::new().source(format!("tests/golden/{name}.aidl"));
        let files = builder.generate_kotlin().unwrap().into_iter();
        let listing = files.map(|(path, code)| {
            let path = path.to_string_lossy().replace(MAIN_SEPARATOR, "/");
            format!("==> {path}\n{code}")
        });
        insta::assert_snapshot!(format!("{name}_kotlin"), listing.collect::<String>());
    }
}

#[test]
fn one_run_shows_every_error_with_its_source() {
    for name in [
        "syntax",
        "names",
        "methods",
        "types",
        "constants",
        "annotations",
        "guards",
        "streams",
    ] {
        let builder = Builder::new().source(format!("tests/errors/{name}.aidl"));
        insta::assert_snapshot!(
            format!("{name}_errors"),
            builder.generate_string().unwrap_err().to_string()
        );
    }
}

#[test]
fn debug_shows_the_same_report_as_display() {
    let builder = Builder::new().source("tests/errors/names.aidl");
    let error = builder.generate_string().unwrap_err();
    assert!(format!("{error:?}").contains(&error.to_string()));
}
