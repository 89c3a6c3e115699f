//! A name means what it does to rustc.

use crate::{printed, project, with_trait};

#[test]
fn modules_imports_and_aliases_are_followed() {
    let api = "use super::*;\nuse crate::model::{self, Entry as Item};\nuse ferrobinder::interface as remote;\n\
        #[remote(package = \"p\")]\npub trait Api { fn get(&self, id: model::ids::Id, span: Span) -> Page<Item>; }";
    let (_folder, builder) = project(&[
        (
            "src/lib.rs",
            "mod api;\nmod model;\n#[path = \"x/y.rs\"] mod time;\nuse time::*;\ntype Page<T> = Vec<T>;",
        ),
        ("src/api.rs", api),
        (
            "src/model/mod.rs",
            "pub mod ids;\nmod inner { #[derive(ferrobinder::Data)] pub struct Entry; }\npub use inner::*;",
        ),
        ("src/model/ids.rs", "pub type Id = u64;"),
        ("src/x/y.rs", "pub use core::time::Duration as Span;"),
    ]);
    let aidl = printed(&builder).unwrap();
    assert!(
        aidl.contains("p.Entry[] get(long /* u64 */ id, in p.Duration span);"),
        "{aidl}"
    );
}

#[test]
fn own_type_hides_a_standard_one_and_a_private_one_hides_nothing() {
    let items = "#[derive(Data)] struct HashMap;\nmod other { type String = i32; }\nuse other::*;";
    let (_folder, builder) = project(&[(
        "lib.rs",
        &with_trait("fn get(&self, a: HashMap) -> String;", items),
    )]);
    assert!(
        printed(&builder)
            .unwrap()
            .contains("String get(in p.HashMap a);")
    );
}

#[test]
fn what_is_only_for_tests_or_anothers_macro_is_left_out() {
    let items = "#[cfg(test)] mod tests { #[ferrobinder::interface(package = \"p\")] trait Fake {} }\n\
        #[zbus::interface(name = \"a\")] trait Bus {}\n\
        mod ui { use druid::Data; #[derive(Data)] struct State(char); }\nmod missing;";
    let (_folder, builder) = project(&[("lib.rs", &with_trait("", items))]);
    assert_eq!(builder.generate_aidl().unwrap().len(), 1);
}

#[test]
fn types_of_aidl_and_of_another_crate_are_found() {
    let methods =
        "fn get(&self, a: q::Point, b: Track, c: my_model::Note, d: Strong<dyn q::IFoo>);";
    let (folder, builder) = project(&[
        (
            "app/src/lib.rs",
            &with_trait(methods, "include_aidl!();\nstruct Track;"),
        ),
        (
            "my-model/src/lib.rs",
            "#[derive(ferrobinder::Data)] pub struct Note;",
        ),
        (
            "aidl/all.aidl",
            "package q; parcelable Point {} parcelable Song; interface IFoo {}",
        ),
    ]);
    let builder = (builder.source(folder.path("aidl")))
        .source(folder.path("my-model/src/lib.rs"))
        .map_type("q.Song", "crate::Track");
    let aidl = printed(&builder).unwrap();
    assert!(
        aidl.contains("get(in q.Point a, in q.Song b, in p.Note c, in q.IFoo d)"),
        "{aidl}"
    );
}

#[test]
fn data_is_in_the_package_of_the_nearest_trait_or_its_own() {
    let items = "mod b { #[ferrobinder::interface(package = \"q\")] trait B {} #[derive(ferrobinder::Data)] struct Near; }\n\
        #[derive(Data)] #[data(package = \"r\")] struct Own;";
    let (_folder, builder) = project(&[("lib.rs", &with_trait("", items))]);
    let paths = Vec::from_iter(builder.generate_kotlin().unwrap().into_keys());
    assert_eq!(
        paths,
        ["p/Api.kt", "q/B.kt", "q/Near.kt", "r/Own.kt"].map(std::path::PathBuf::from)
    );
}

#[test]
fn crates_folder_does_not_hide_the_library_of_its_name() {
    for folder in ["core", "ferrobinder"] {
        let source = with_trait("fn get(&self, a: core::time::Duration) -> Binder;", "");
        let (_folder, builder) = project(&[(&format!("{folder}/src/lib.rs"), &source)]);
        let aidl = printed(&builder).unwrap();
        assert!(aidl.contains("IBinder get(in p.Duration a);"), "{aidl}");
    }
}
