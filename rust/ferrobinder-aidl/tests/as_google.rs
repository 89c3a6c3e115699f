//! Inputs that Google's compiler accepts, though its manual does not mention them.

mod common;

use common::{Folder, compile};
use ferrobinder_aidl::Builder;

/// The form that `aidl --preprocess` writes.
const PREPROCESSED: &str = r#"
interface cars.IMotor {
  const int GEARS = 6;
  const long RANGE = 5000000000L;
  const String MAKE = "Ferro";
  parcelable Tuning {
  }
  @Backing(type="int")
  enum Fuel {
    PETROL = 0,
    DIESEL = 4,
  }
}
@Backing(type="int")
enum cars.Pace {
  CRAWL = 0,
  RACE = 9,
}
union cars.Load {
  enum Tag {
    people = 0,
    freight = 1,
  }
}
parcelable cars.Plate cpp_header cars/Plate.h;
"#;

fn with_library(source: &str) -> (String, String) {
    let folder = Folder::with(&[("IDriver.aidl", source), ("cars.aidl", PREPROCESSED)]);
    let builder =
        (Builder::new().source(folder.path("IDriver.aidl"))).include(folder.path("cars.aidl"));
    let kotlin = builder.generate_kotlin().unwrap().into_values().collect();
    (builder.generate_string().unwrap(), kotlin)
}

#[track_caller]
fn assert_has(code: &str, parts: &[&str]) {
    for part in parts {
        assert!(code.contains(part), "{part} in {code}");
    }
}

#[test]
fn preprocessed_file_gives_its_constants() {
    let (rust, kotlin) = with_library(
        "package app; import cars.IMotor; import cars.Pace; interface IDriver {
            const int BOTH = IMotor.GEARS * 2;
            const long FAR = cars.IMotor.RANGE + Pace.RACE;
            const String BADGE = IMotor.MAKE + \"!\";
        }",
    );
    assert_has(
        &rust,
        &["BOTH: i32 = 12;", "FAR: i64 = 5000000009;", "\"Ferro!\""],
    );
    assert_has(&kotlin, &["BOTH: Int = 12"]);
}

#[test]
fn preprocessed_enums_are_generated_and_other_types_are_opaque() {
    let (rust, kotlin) = with_library(
        "package app; import cars.IMotor; import cars.Load; interface IDriver {
            void start(IMotor motor, cars.Pace pace, IMotor.Fuel fuel, Load.Tag tag);
            void tune(in IMotor.Tuning tuning, in Load load, in cars.Plate plate);
        }",
    );
    assert_has(
        &rust,
        &[
            "motor: &Binder",
            "pub struct Pace(pub i32)",
            "DIESEL: Self = Self(4)",
        ],
    );
    // Its fields are left out, so a struct without any would lose them.
    assert_has(
        &rust,
        &["\"cars.IMotor$Tuning\"", "\"cars.Load\"", "read_opaque"],
    );
    assert!(!rust.contains("sized_read"), "{rust}");
    assert_has(&kotlin, &["motor: IBinder", "DIESEL"]);
}

#[test]
fn definition_wins_over_its_preprocessed_form() {
    let folder = Folder::with(&[
        (
            "src/IMotor.aidl",
            "package cars; interface IMotor { void rev(); }",
        ),
        ("cars.aidl", PREPROCESSED),
    ]);
    assert_has(
        &folder.compile("src", &["cars.aidl"]).unwrap(),
        &["fn rev("],
    );
}

#[test]
fn outer_class_of_a_declared_parcelable_can_be_imported() {
    let folder = Folder::with(&[
        (
            "IShelf.aidl",
            "package app; import lib.Book; interface IShelf { Book.Page open(); }",
        ),
        ("Book.aidl", "package lib; parcelable Book.Page;"),
    ]);
    for (source, includes) in [("", &[][..]), ("IShelf.aidl", &[""])] {
        assert_has(
            &folder.compile(source, includes).unwrap(),
            &["\"lib.Book$Page\""],
        );
    }
}

#[test]
fn outer_class_is_itself_no_type() {
    let error =
        compile("package p; import p.Book; parcelable Book.Page; interface I { Book open(); }");
    assert_has(&error.unwrap_err(), &["cannot find the type `Book`"]);
}

#[test]
fn immutable_argument_is_in_unless_it_says_otherwise() {
    let with = |direction| {
        compile(format!(
            "@JavaOnlyImmutable parcelable Spot {{ int x; }} interface I {{ void go({direction} Spot to); }}"
        ))
    };
    assert_eq!(with("").unwrap(), with("in").unwrap());
}

#[test]
fn invisible_character_is_named_wherever_it_splits_the_code() {
    for character in ['\u{200b}', '\u{200d}', '\u{2060}', '\u{ad}', '\u{feff}'] {
        for text in [
            "interface I { int sum#All(); }",
            "interface I { Str#ing name(); }",
            "inter#face I {}",
            "package p#q; interface I {}",
            "enum E { FIR#ST }",
        ] {
            let error = compile(text.replace('#', &character.to_string())).unwrap_err();
            assert_has(&error, &[&format!("U+{:04X}", u32::from(character))]);
        }
    }
}
