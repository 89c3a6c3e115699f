//! Code that is generated with `Nulls::Java` and `string16`.

use std::collections::BTreeMap;

use aidl_tests::retyped::unmarked::{Menu, menu::Price};
use aidl_tests::{data, retyped};
use ferrobinder::{Deserialize, Parcel, Result, Serialize, String16};

fn parcel_of(value: &impl Serialize) -> Parcel {
    let mut parcel = Parcel::new();
    parcel.write(value).unwrap();
    parcel
}

fn reread<T: Deserialize>(value: &impl Serialize) -> Result<T> {
    parcel_of(value).reader().read()
}

#[test]
fn options_change_neither_the_defaults_nor_the_wire() {
    let plain = data::Defaults::default();
    let retyped: retyped::data::Defaults = reread(&plain).unwrap();
    assert_eq!(retyped.text, Some("héllo".into()));
    assert_eq!(retyped.text, retyped::data::Defaults::default().text);
    assert_eq!(reread(&retyped), Ok(plain));
}

#[test]
fn object_without_a_default_starts_as_null() {
    let words = [1, 20, -1, -1, -1, 0].map(i32::to_ne_bytes);
    assert_eq!(parcel_of(&Menu::default()).as_bytes(), words.concat());
}

#[test]
fn nulls_and_half_an_emoji_survive_in_maps_fixed_arrays_and_unions() {
    let half = String16(vec![0xd83d]);
    let menu = Menu {
        names: Some(BTreeMap::from([
            (half.clone(), None),
            ("b".into(), Some(half.clone())),
        ])),
        sizes: Some(BTreeMap::from([("a".into(), None)])),
        sides: Some([None, Some(half)]),
        price: Some(Price::Text(None)),
    };
    assert_eq!(reread(&menu), Ok(menu));
}

#[test]
fn refused_null_names_the_option_that_admits_it() {
    let status =
        reread::<data::Shape>(&retyped::data::Shape::Corners(Some(vec![None]))).unwrap_err();
    assert_eq!(
        status.message(),
        "field `Shape.corners`: element 0: expected a parcelable, but found null; mark it @nullable \
         to allow that, or generate with `--nullable data.Shape.corners` or `--nulls java`"
    );
}
