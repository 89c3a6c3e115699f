//! The options that admit null and keep UTF-16, without an edit to the files.

mod common;

use common::{Folder, compile};
use ferrobinder_aidl::{Builder, Nulls};

/// `@1` to `@7` are where a `@nullable` could stand.
const SHOP: &str = "package shop.till;
    enum Cut { FULL }
    parcelable Job { @1 String name; @2 Job[] parts; int copies; Cut cut; FileDescriptor log; }
    union Ink { int gray; @3 String color; }
    interface IPrinter {
        @4 List<String> print(@5 String text, @6 IPrinter next, int lines, Cut cut);
        void printAll(inout @7 Job[] jobs);
    }";

fn marked(marks: &[u8]) -> String {
    (1..=7).fold(SHOP.to_owned(), |text, mark| {
        let annotation = if marks.contains(&mark) {
            "@nullable"
        } else {
            ""
        };
        text.replace(&format!("@{mark}"), annotation)
    })
}

/// The Rust and the Kotlin.
fn generate(text: &str, builder: Builder) -> Result<(String, String), String> {
    let folder = Folder::with(&[("Test.aidl", text)]);
    let builder = builder.source(folder.path("Test.aidl"));
    let rust = builder
        .generate_string()
        .map_err(|error| error.to_string())?;
    let kotlin = builder.generate_kotlin().unwrap();
    Ok((rust, kotlin.into_values().collect()))
}

#[track_caller]
fn assert_same_as_marking(marks: &[u8], builder: Builder) {
    let expected = generate(&marked(marks), Builder::new()).unwrap();
    assert_ne!(expected.0, compile(marked(&[])).unwrap());
    assert_eq!(generate(&marked(&[]), builder).unwrap(), expected);
}

/// Rust's types as a person writes them, without paths or spaces.
fn condensed(rust: &str) -> String {
    let paths = [
        "::ferrobinder::",
        "::std::collections::",
        "::std::option::",
        "::std::string::",
        "::std::vec::",
    ];
    let code = (paths.iter().chain(&[" ", "\n"]))
        .fold(rust.to_owned(), |code, noise| code.replace(noise, ""));
    code.replace(",>", ">")
}

fn refusal(builder: Builder) -> String {
    generate(&marked(&[]), builder).unwrap_err()
}

#[test]
fn nulls_as_in_java_mark_every_object() {
    assert_same_as_marking(&[1, 2, 3, 4, 5, 6, 7], Builder::new().nulls(Nulls::Java));
}

#[test]
fn name_marks_all_that_lies_under_it() {
    for (name, marks) in [
        ("shop", &[1, 2, 3, 4, 5, 6, 7][..]),
        ("shop.till", &[1, 2, 3, 4, 5, 6, 7]),
        ("shop.till.Job", &[1, 2]),
        ("shop.till.Job.name", &[1]),
        ("shop.till.Ink.color", &[3]),
        ("shop.till.IPrinter", &[4, 5, 6, 7]),
        ("shop.till.IPrinter.print", &[4, 5, 6]),
        ("shop.till.IPrinter.print.return", &[4]),
        ("shop.till.IPrinter.print.next", &[6]),
    ] {
        assert_same_as_marking(marks, Builder::new().nullable(name));
    }
}

#[test]
fn values_of_a_map_may_be_null_but_never_its_keys() {
    let text = "parcelable P { Map<String, String> notes; }";
    let (rust, kotlin) = generate(text, Builder::new().nulls(Nulls::Java)).unwrap();
    assert!(
        condensed(&rust).contains("Option<BTreeMap<String,Option<String>>>"),
        "{rust}"
    );
    assert!(kotlin.contains("Map<String, String?>?"), "{kotlin}");
}

#[test]
fn name_that_selects_nothing_is_an_error_that_says_why() {
    for (name, expected) in [
        (
            "shop.till.IPrinter.print.txet",
            "did you mean `shop.till.IPrinter.print.text`",
        ),
        (
            "IPrinter.print.text",
            "give the full name, `shop.till.IPrinter.print.text`",
        ),
        (
            "shop.till.IPrinter.print.lines",
            "it names nothing that can be null",
        ),
        ("shop.till.Cut", "it names nothing that can be null"),
        (
            "shop.till.IPrinter.printAll.return",
            "nothing has that name",
        ),
        ("sho", "nothing has that name"),
        ("", "nothing has that name"),
    ] {
        let error = refusal(Builder::new().nulls(Nulls::Java).nullable(name));
        assert!(error.contains(expected), "{name}: {error}");
    }
    let error = refusal(Builder::new().string16("shop.till.Job.parts"));
    assert!(error.contains("it names no `String`"), "{error}");
}

#[test]
fn string16_changes_only_the_named_strings_and_only_in_rust() {
    let text = "parcelable P { String a; String[] b; Map<String, String> c; String d; }";
    let builder = ["P.a", "P.b", "P.c"]
        .into_iter()
        .fold(Builder::new(), Builder::string16);
    let (rust, kotlin) = generate(text, builder).unwrap();
    for field in [
        "a: String16,",
        "b: Vec<String16>,",
        "c: BTreeMap<String16, String16>,",
        "d: String,",
    ] {
        assert!(
            condensed(&rust).contains(&condensed(field)),
            "{field} in {rust}"
        );
    }
    assert_eq!(kotlin, generate(text, Builder::new()).unwrap().1);
}

#[test]
fn nulls_of_java_reach_the_elements_of_a_streams_items() {
    let text = "package p; import dev.ferrobinder.Stream;
        interface IFeed { Stream<List<String>> rows(); }";
    let (rust, kotlin) = generate(text, Builder::new().nulls(Nulls::Java)).unwrap();
    assert!(
        rust.contains("Option<Stream<Vec<Option<String>>>>"),
        "{rust}"
    );
    assert!(kotlin.contains("Flow<List<String?>>?"), "{kotlin}");
}
