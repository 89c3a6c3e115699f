//! Today's Rust is held to the AIDL that was printed for a release.

use std::fs;

use ferrobinder_aidl::Nulls;

use crate::{project, with_trait};

const METHODS: &str = "fn find(&self, limit: Option<u32>) -> Result<Vec<Note>, Failure>;
    /// Saves.
    #[enforce_permission(\"a.READ\", \"a.WRITE\")]
    fn save(&self) -> Result<bool, Failure>;
    fn notify(&self, change: Change, tags: HashSet<String>, point: q::Point);";

const ITEMS: &str = "include_aidl!();
    #[derive(Data)] struct Note { id: i32, #[data(default = 1)] default: i32, kind: Kind, }
    #[derive(Data)] enum Kind { Text, Sketch, }
    #[derive(Data)] enum Change { Cleared, Moved { to: i64, }, }
    #[derive(Data)] struct Index { rows: HashMap<u16, Option<Vec<i32>>>, age: std::time::Duration, }
    #[derive(Exception)] enum Failure { Missing, }";

/// The report, if replacing `old` by `new` breaks a peer.
fn verdict(old: &str, new: &str) -> Option<String> {
    let source = with_trait(METHODS, ITEMS);
    assert_eq!(source.matches(old).count(), 1, "{old}");
    let (folder, builder) = project(&[
        ("lib.rs", &source),
        ("aidl/Point.aidl", "package q; parcelable Point {}"),
    ]);
    let builder = builder.source(folder.path("aidl")).nulls(Nulls::Java);
    let released = folder.path("released");
    for (path, text) in builder.generate_aidl().unwrap() {
        let path = released.join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    fs::write(folder.path("lib.rs"), source.replace(old, new)).unwrap();
    builder
        .check_compatible(released)
        .err()
        .map(|error| error.to_string())
}

#[test]
fn additions_at_the_end_pass() {
    for (old, new) in [
        (
            "q::Point);",
            "q::Point); fn count(&self) -> Result<(), Failure>;",
        ),
        (
            "kind: Kind,",
            "kind: Kind, #[data(default)] tags: Vec<String>, due: Option<u8>,",
        ),
        ("Sketch,", "Sketch, Audio,"),
        (
            "i64, },",
            "i64, #[data(default)] from: i64, }, Added(Note),",
        ),
        ("Missing,", "Missing, Locked { seconds: u32 },"),
        ("id: i32", "number: i32"),
        ("id: i32", "#[data(default)] id: i32"),
        ("fn find", "async fn find"),
        (", \"a.WRITE\"", ""),
        (
            "include_aidl!();",
            "include_aidl!(); #[derive(Data)] struct Duration;",
        ),
        (
            "kind: Kind,",
            "kind: Kind, #[data(default = None)] due: Option<u8>,",
        ),
        ("HashSet<String>", "&BTreeSet<String>"),
    ] {
        assert_eq!(verdict(old, new), None, "{new}");
    }
}

#[test]
fn a_break_is_shown_in_the_rust_with_its_remedy() {
    for (old, new, expected) in [
        (
            "fn find",
            "fn first(&self); fn find",
            "add new ones at the end",
        ),
        ("fn notify", "#[oneway] fn notify", "is now oneway"),
        ("fn notify", "fn tell", "keep it under that name"),
        ("Option<u32>", "Option<i32>", "values differently"),
        (
            "Result<Vec<Note>, Failure>",
            "Result<Note, Failure>",
            "was `p.Note[]`",
        ),
        (
            "kind: Kind,",
            "kind: Kind, count: i32,",
            "give it `#[data(default)]`, or make it an `Option`",
        ),
        ("id: i32,", "id: i32, extra: Option<i32>,", "keep the order"),
        (
            "id: i32",
            "id: u32",
            "would read this type's values differently",
        ),
        (
            "HashSet<String>",
            "Vec<String>",
            "would read this type's values differently",
        ),
        (
            "change: Change",
            "change: Option<Change>",
            "is now an `Option`",
        ),
        ("default = 1", "default = 2", "another default"),
        ("#[data(default = 1)]", "", "another default"),
        ("Text,", "Audio, Text,", "keep the order of variants"),
        ("Sketch,", "Sketch, Link(String),", "was an enum"),
        (
            "Cleared,",
            "Added, Cleared,",
            "the variant `cleared` has moved",
        ),
        (
            "Option<Vec<i32>>",
            "Vec<Option<i32>>",
            "add a new one at the end",
        ),
        (
            "Option<Vec<i32>>",
            "Option<Vec<u32>>",
            "read this type's values differently",
        ),
        (
            "HashMap<u16",
            "HashMap<i16",
            "read this type's values differently",
        ),
        (
            "time::Duration",
            "time::SystemTime",
            "read this type's values differently",
        ),
        (
            "std::time::Duration, }",
            "Duration, } #[derive(Data)] struct Duration;",
            "is now `p.Duration`",
        ),
        ("Result<bool,", "Result<(),", "between `()` and a value"),
        ("a.WRITE", "a.ADMIN", "permission"),
        ("to: i64", "to: i32", "was `long`"),
        (
            "Missing,",
            "Locked, Missing,",
            "the variant `missing` has moved",
        ),
    ] {
        let report = verdict(old, new).unwrap_or_else(|| panic!("`{new}` passes"));
        assert!(
            report.contains(expected) && report.contains("lib.rs:"),
            "{new}: {report}"
        );
    }
}
