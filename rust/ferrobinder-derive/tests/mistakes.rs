//! A mistake is a compile error at the line that has it, in a crate with the usual build script.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;
use std::process::Command;

const BUILD_SCRIPT: &str = "fn main() { ferrobinder_aidl::Builder::new().generate().unwrap() }";

#[test]
fn in_a_hand_written_layout() {
    expect_marked(
        "layout",
        include_str!("mistakes/safe_parcel.rs"),
        "fn main() {}",
    );
}

#[test]
fn in_an_interface_or_its_data() {
    expect_marked(
        "interface",
        include_str!("mistakes/interface.rs"),
        BUILD_SCRIPT,
    );
}

#[test]
fn in_an_item_that_is_not_built() {
    let source = "#[ferrobinder::interface(package = \"p\")]\n\
        pub trait Api {} //~ src/lib.rs:5:12: `char` cannot cross\n\
        #[cfg(any())]\n#[derive(ferrobinder::Data)]\nstruct Off(char);\n";
    expect_marked("unbuilt", source, BUILD_SCRIPT);
}

#[test]
fn in_another_crate() {
    let script = r##"fn main() {
        std::fs::write("model.rs", "#[derive(ferrobinder::Data)] struct Key([u8; N]);").unwrap();
        ferrobinder_aidl::Builder::new().source("model.rs").generate().unwrap()
    }"##;
    let source = "#[ferrobinder::interface(package = \"p\")] pub trait Api {}";
    let output = check("elsewhere", source, script);
    let has_failed = output.contains("failed to run custom build command");
    assert!(has_failed && output.contains("model.rs:1:41"), "{output}");
}

/// What cargo prints for a crate whose only file is `source`.
fn check(name: &str, source: &str, build_script: &str) -> String {
    let crates = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let project = Path::new(env!("CARGO_TARGET_TMPDIR"))
        .join("mistakes")
        .join(name);
    let manifest = format!(
        "package = {{ name = '{name}', edition = '2024' }}\n\
         dependencies.ferrobinder = {{ path = {:?}, features = ['derive'] }}\n\
         build-dependencies.ferrobinder-aidl.path = {:?}\n\
         [workspace]\n",
        crates.join("ferrobinder"),
        crates.join("ferrobinder-aidl"),
    );
    fs::create_dir_all(project.join("src")).unwrap();
    fs::write(project.join("Cargo.toml"), manifest).unwrap();
    fs::write(project.join("build.rs"), build_script).unwrap();
    fs::write(project.join("src/lib.rs"), source).unwrap();
    fs::copy(crates.join("../Cargo.lock"), project.join("Cargo.lock")).unwrap();
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["check", "--color=never", "--message-format=short"]);
    cargo.arg("--target-dir=../target").current_dir(project);
    String::from_utf8(cargo.output().unwrap().stderr).unwrap()
}

/// Each line with `//~` has errors with the text after that, and no other line has any.
fn expect_marked(name: &str, source: &str, build_script: &str) {
    let output = check(name, source, build_script);
    let lines = Vec::from_iter(source.lines());
    let expected_at = |number: usize| Some(lines[number - 1].split_once(" //~ ")?.1);

    let mut reported = BTreeSet::new();
    for report in output
        .lines()
        .filter_map(|it| it.strip_prefix("src/lib.rs:"))
    {
        let number = report.split(':').next().unwrap().parse().unwrap();
        let is_expected = expected_at(number).is_some_and(|text| report.contains(text));
        assert!(is_expected, "unexpected: {report}\n\n{output}");
        reported.insert(number);
    }
    let marked = (1..=lines.len()).filter(|&number| expected_at(number).is_some());
    assert_eq!(reported, marked.collect(), "{output}");
}
