//! The front end for Rust. `tests/traits` in the repository's root runs what it generates.

mod changes;
#[path = "../common/mod.rs"]
#[expect(dead_code, reason = "the rest is for AIDL")]
mod common;
mod names;
mod refusals;

use ferrobinder_aidl::{Builder, Error};

use common::Folder;

/// A folder with these files, and a builder whose source is the first.
fn project(files: &[(&str, &str)]) -> (Folder, Builder) {
    let folder = Folder::with(files);
    let builder = Builder::new().source(folder.path(files[0].0));
    (folder, builder)
}

/// All of the AIDL, as one text.
fn printed(builder: &Builder) -> Result<String, Error> {
    Ok(builder.generate_aidl()?.into_values().collect())
}

/// A crate whose trait `Api` has `methods`.
fn with_trait(methods: &str, items: &str) -> String {
    format!(
        "use std::collections::*;\nuse ferrobinder::*;\n\
         #[interface(package = \"p\")]\ntrait Api {{\n{methods}\n}}\n{items}"
    )
}

#[test]
fn comments_become_kdoc_and_stay_text() {
    let source = with_trait(
        "/// Finds a [`Note`]: *all* of `a/*b*/`.\n///\n///     indented\nfn find(&self);",
        "",
    );
    let (_folder, builder) = project(&[("lib.rs", &source)]);
    let kotlin: String = builder.generate_kotlin().unwrap().into_values().collect();
    let expected =
        "     * Finds a [Note]: *all* of `a&#47;*b*&#47;`.\n     *\n     *     indented\n";
    assert!(kotlin.contains(expected), "{kotlin}");
}

#[test]
fn file_as_windows_saves_it_gives_the_same() {
    let source = with_trait("/// Käse.\nfn add(&self, a: u32) -> u32;", "");
    let saved = format!("\u{feff}{}", source.replace('\n', "\r\n"));
    let [plain, windows] =
        [source, saved].map(|text| printed(&project(&[("lib.rs", &text)]).1).unwrap());
    assert_eq!(plain, windows);
}
