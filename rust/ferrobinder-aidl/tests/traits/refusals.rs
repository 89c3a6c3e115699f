//! What cannot cross is an error at its own line, with what to do.

use crate::{printed, project, with_trait};

/// The line with `//!` has the fault.
fn expect(source: &str, message: &str) {
    let (_folder, builder) = project(&[("lib.rs", &source.replace("//!", ""))]);
    let report = printed(&builder).expect_err(source).to_string();
    let line = source
        .lines()
        .position(|line| line.ends_with("//!"))
        .unwrap()
        + 1;
    assert!(
        report.contains(message) && report.contains(&format!("lib.rs:{line}:")),
        "{report}"
    );
    assert_eq!(report.matches("error: ").count(), 1, "{report}");
}

#[test]
fn types() {
    let items = "struct Plain;\ntype Ring = Vec<Ring>;\n#[derive(Data)] struct Note;\nuse a::X; mod a { pub use super::X; }\n\
        #[cfg(unix)] type Handle = i64; #[cfg(not(unix))] type Handle = i32;\n\
        mod b { pub type Id = i64; } mod c { pub type Id = i32; }\n\
        #[cfg(unix)] use {b::*, b as sys}; #[cfg(not(unix))] use {c::*, c as sys};";
    for (ty, advice) in [
        ("char", "so use `String`"),
        ("std::time::Instant", "use `SystemTime` or `Duration`"),
        ("std::fs::File", "use `ferrobinder::ParcelFileDescriptor`"),
        ("Vec<(i32, i32)>", "use a struct"),
        ("Option<Plain>", "put `#[derive(ferrobinder::Data)]` on it"),
        ("uuid::Uuid", "add that crate's lib.rs as a source"),
        ("a::Absent", "its definition is not in the source"),
        ("Handle", "Kotlin cannot follow `cfg`"),
        ("Id", "Kotlin cannot follow `cfg`"),
        ("sys::Id", "Kotlin cannot follow `cfg`"),
        ("X", "`X` cannot cross Binder"),
        ("Ring", "nested too deeply"),
        ("Strong<dyn Api>", "use `Strong<FooClient>`"),
        (
            "Result<i32, Note>",
            "its error needs `#[derive(ferrobinder::Exception)]`",
        ),
        ("Vec<Result<i32>>", "only a method can return an error"),
        ("Vec<Stream<i32>>", "a method's whole argument or result"),
        ("Stream<Option<i32>>", "put it in a struct"),
        ("HashMap<Vec<u8>, i32>", "put this key in a struct"),
        ("Vec<android::CharSequence>", "AIDL has no array of it"),
        ("[u8; SIZE]", "write its length as a literal"),
    ] {
        expect(
            &with_trait(&format!("fn get(&self) -> {ty}; //!"), items),
            advice,
        );
    }
}

#[test]
fn methods() {
    for (methods, advice) in [
        ("#[oneway] fn get(&self) -> i32; //!", "remove `#[oneway]`"),
        (
            "#[cfg(unix)] fn get(&self); //!",
            "keep this in every build",
        ),
        (
            "fn fill(&self, all: &mut [u8]); //!",
            "return the changed one",
        ),
        (
            "fn a_b(&self);\nfn a__b(&self); //!",
            "two names are both `aB`",
        ),
        ("fn größe(&self); //!", "use ASCII"),
        ("type Item; //!", "only methods"),
        ("fn get(&self) -> ; //!", "cannot parse this Rust"),
    ] {
        expect(&with_trait(methods, ""), advice);
    }
}

#[test]
fn data() {
    for (item, advice) in [
        (
            "struct A { #[data(default)] wait: std::time::Duration }",
            "use an `Option`",
        ),
        (
            "struct A { #[data(default = LIMIT)] count: i32 }",
            "a literal number",
        ),
        (
            "struct A { #[data(default = \"a\\\"b\")] text: String }",
            "of ASCII",
        ),
        ("enum A { B = 4_000_000_000 }", "fits `i32`"),
        ("enum A { B = 1 << 2 }", "as a literal"),
        (
            "struct A { #[data(default = Some(1))] a: Option<i32> }",
            "leave out the default",
        ),
        ("#[data(package = \"com.in.a\")] struct A;", "the word `in`"),
        ("struct A<T>(T);", "cannot be generic"),
        ("struct Api;", "two definitions"),
        (
            "struct A; mod b { #[ferrobinder::interface(package = \"q\")] trait B {} }",
            "choose one",
        ),
    ] {
        let item = if item.contains("Api") {
            format!("mod m {{ #[derive(Data)] {item} }}")
        } else {
            format!("#[derive(Data)] {item}")
        };
        expect(&with_trait("", &format!("{item} //!")), advice);
    }
}
