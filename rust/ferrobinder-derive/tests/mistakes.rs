//! A mistake in a struct is a compile error at the line that has it.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;
use std::process::Command;

const SOURCE: &str = include_str!("mistakes/safe_parcel.rs");

/// What cargo prints for a crate whose only file is `source`.
fn check(source: &str) -> String {
    let crates = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let project = Path::new(env!("CARGO_TARGET_TMPDIR")).join("mistakes");
    let manifest = format!(
        "package = {{ name = 'mistakes', edition = '2024' }}\n\
         dependencies.ferrobinder = {{ path = {:?}, features = ['derive'] }}\n\
         [workspace]\n",
        crates.join("ferrobinder")
    );
    fs::create_dir_all(project.join("src")).unwrap();
    fs::write(project.join("Cargo.toml"), manifest).unwrap();
    fs::write(project.join("src/lib.rs"), source).unwrap();
    fs::copy(crates.join("../Cargo.lock"), project.join("Cargo.lock")).unwrap();
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["check", "--color=never", "--message-format=short"]);
    cargo.arg("--target-dir=target").current_dir(project);
    String::from_utf8(cargo.output().unwrap().stderr).unwrap()
}

#[test]
fn each_mistake_is_reported_at_its_own_line() {
    let output = check(SOURCE);
    let lines = Vec::from_iter(SOURCE.lines());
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
