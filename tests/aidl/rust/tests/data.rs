//! Generated parcelables, unions and enums: their defaults and their bytes.

use std::collections::BTreeMap;
use std::fmt::Debug;

use aidl_tests::data::defaults::Distance;
use aidl_tests::data::*;
use ferrobinder::{Deserialize, ExceptionCode, Parcel, ParcelError, Result, Serialize, StatusKind};

fn parcel_of(words: &[i32]) -> Parcel {
    Parcel::from_bytes(
        &words
            .iter()
            .flat_map(|word| word.to_ne_bytes())
            .collect::<Vec<_>>(),
    )
}

fn read<T: Deserialize>(words: &[i32]) -> Result<T> {
    parcel_of(words).reader().read()
}

#[track_caller]
fn assert_wire<T: Serialize + Deserialize + PartialEq + Debug>(value: T, words: &[i32]) {
    let mut parcel = Parcel::new();
    parcel.write(&value).unwrap();
    assert_eq!(parcel.as_bytes(), parcel_of(words).as_bytes());
    assert_eq!(read(words), Ok(value));
}

fn round_trip<T: Serialize + Deserialize>(value: &T) -> Result<T> {
    let mut parcel = Parcel::new();
    parcel.write(value)?;
    parcel.reader().read()
}

#[test]
fn a_parcelable_is_a_flag_a_size_and_its_fields() {
    assert_wire(Point { x: 3, y: -4 }, &[1, 12, 3, -4]);
}

#[test]
fn a_union_is_a_flag_a_tag_and_one_field() {
    assert_wire(Shape::default(), &[1, 0, 7]);
    assert_wire(Shape::Corners(vec![]), &[1, 1, 0]);
    assert_wire(
        Shape::Inner(Some(Box::new(Shape::Inner(None)))),
        &[1, 2, 1, 2, 0],
    );
    assert_wire(vec![shape::Tag::CORNERS, shape::Tag::INNER], &[2, 1, 2]);
}

#[test]
fn an_unknown_union_tag_is_an_error_that_names_the_union() {
    let status = read::<Shape>(&[1, 3, 0]).unwrap_err();
    assert_eq!(
        status.message(),
        "the union `Shape` has no field with the tag 3"
    );
    assert_eq!(status.kind(), ExceptionCode::IllegalArgument.into());
}

#[test]
fn union_tells_its_tag() {
    assert_eq!(Shape::default().tag(), shape::Tag::RADIUS);
    assert_eq!(Shape::Inner(None).tag(), shape::Tag::INNER);
}

#[test]
fn an_enum_travels_as_its_backing_type() {
    assert_wire(Color::BLUE, &[4]);
    assert_wire(Distance::FAR, &[0, 1 << 8]);
    assert_wire(
        vec![Color::RED, Color::GREEN, Color::BLUE],
        &[3, 0x04_02_01],
    );
}

#[test]
fn an_unknown_enum_value_survives() {
    assert_wire(Color(-9), &[-9]);
    assert_eq!(
        format!("{:?}", [Color::CRIMSON, Color(-9)]),
        "[RED, Color(-9)]"
    );
    assert_eq!(Color::enum_values().map(|color| color.0), [1, 2, 4, 1]);
}

#[test]
fn every_dimension_of_a_fixed_array_has_a_length_that_must_match() {
    assert_wire([[1], [2]], &[2, 1, 1, 1, 2]);
    let status = read::<[i32; 2]>(&[1, 7]).unwrap_err();
    assert_eq!(status.message(), "expected 2 elements, but found 1");
}

#[test]
fn a_map_is_a_count_then_untagged_keys_and_values() {
    assert_wire(BTreeMap::from([("a".to_owned(), 5)]), &[1, 1, 0x61, 5]);
    assert_wire(None::<BTreeMap<String, i32>>, &[-1]);
}

#[test]
fn fields_start_with_their_declared_defaults() {
    let expected = Defaults {
        flag: true,
        small: -128,
        letter: 0x27,
        least: i64::MIN,
        rough: "3.14159".parse().unwrap(),
        fine: -2.5e300,
        text: "héllo".to_owned(),
        absent: None,
        names: Some(vec![Some("a".to_owned())]),
        bytes: vec![255, 1],
        grid: [[1, 2, 3], [4, 5, 6]],
        many: [const { String::new() }; 40],
        colors: vec![Color::GREEN],
        distance: Distance::FAR,
        origin: Point { x: 0, y: 0 },
    };
    assert_eq!(Defaults::default(), expected);
    assert_eq!(round_trip(&expected), Ok(expected));
    assert_eq!(Defaults::FAVOURITE, Color::BLUE);
}

#[test]
fn a_bad_field_is_named() {
    let status = read::<Defaults>(&[1, 20, 1, 1, 1, 1]).unwrap_err();
    assert!(
        status.message().starts_with("field `Defaults.least`: "),
        "{status}"
    );
}

#[test]
fn recursive_types_round_trip() {
    let tree = Tree {
        left: Some(Box::default()),
        right: Some(Box::new(tree::Branch {
            tree: Tree::default(),
        })),
        others: vec![Tree::default()],
    };
    assert_eq!(round_trip(&tree), Ok(tree));
}

#[test]
fn endless_recursion_on_the_wire_is_an_error() {
    let status = read::<Shape>(&[1, 2].repeat(100_000)).unwrap_err();
    assert_eq!(status.kind(), StatusKind::Parcel(ParcelError::TooDeep));
}

#[test]
fn a_raw_descriptor_field_must_be_set_before_it_is_sent() {
    let status = round_trip(&Handles::default()).unwrap_err();
    assert_eq!(
        status.kind(),
        StatusKind::Parcel(ParcelError::UnexpectedNull)
    );

    let raw = Some(std::io::pipe().unwrap().0.into());
    let received = round_trip(&Handles {
        raw,
        ..Handles::default()
    })
    .unwrap();
    assert!(received.raw.is_some() && received.binder.is_none());
}

#[test]
fn requested_traits_are_derived() {
    let point = Point { x: 1, y: 2 };
    assert_eq!(point.max(Point::default()), point);
    assert_eq!(std::collections::HashSet::from([point, point]).len(), 1);
}
