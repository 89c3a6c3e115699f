//! Half a surrogate pair, which is what an app leaves when it cuts a string inside an emoji.

use std::collections::BTreeMap;

use ferrobinder::android::{Bundle, CharSequence, Value};
use ferrobinder::{Deserialize, Parcel, ParcelError, Result, Serialize, String8, String16};
use proptest::prelude::*;

fn cut(half: u16) -> String16 {
    String16(vec![b'a'.into(), half])
}

fn reread<T: Deserialize>(value: &impl Serialize) -> Result<T> {
    let mut parcel = Parcel::new();
    parcel.write(value).unwrap();
    parcel.reader().read()
}

/// What `writeString8` sends: each unit by itself, as in modified UTF-8.
fn string8_of(units: &[u16]) -> Parcel {
    let encode = |&unit: &u16| {
        let [low, middle] = [unit, unit >> 6].map(|bits| 0x80 | bits as u8 & 0x3f);
        match unit {
            1..0x80 => vec![unit as u8],
            0 | 0x80..0x800 => vec![0xc0 | (unit >> 6) as u8, low],
            _ => vec![0xe0 | (unit >> 12) as u8, middle, low],
        }
    };
    let text: Vec<u8> = units.iter().flat_map(encode).collect();
    let mut bytes = [&(text.len() as i32).to_le_bytes()[..], &text, &[0]].concat();
    bytes.resize(bytes.len().next_multiple_of(4), 0);
    Parcel::from_bytes(&bytes)
}

fn bundle_with(keys: &[String16]) -> Bundle {
    let mut body = Parcel::new();
    body.write(&(keys.len() as i32)).unwrap();
    for key in keys {
        body.write(&(key.clone(), Value::String16(key.clone())))
            .unwrap();
    }
    let body = body.as_bytes();
    let head = [1, body.len() as i32].map(i32::to_le_bytes).concat();
    let bytes = [&head[..], b"BNDL", body, &[0; 4]].concat();
    Parcel::from_bytes(&bytes).reader().read().unwrap()
}

proptest! {
    #[test]
    fn string8_reads_as_the_same_units_do_in_a_string(
        units in prop::collection::vec(prop_oneof![0..0x900_u16, 0xd7ff..0xe001_u16], 0..12),
    ) {
        let read = string8_of(&units).reader().read();
        prop_assert_eq!(read, Ok(String8(String::from_utf16_lossy(&units))));
    }
}

#[test]
fn half_is_a_replacement_character_in_elements_keys_and_values() {
    let expected = "a\u{fffd}".to_owned();
    assert_eq!(reread(&vec![cut(0xd83d)]), Ok(vec![expected.clone()]));
    assert_eq!(
        reread(&BTreeMap::from([(cut(0xd83d), cut(0xdc00))])),
        Ok(BTreeMap::from([(expected.clone(), expected.clone())]))
    );
    let bundle = bundle_with(&[cut(0xd83d)]);
    assert_eq!(bundle.get(&expected), Ok(Some(expected.clone())));
    assert_eq!(
        bundle.get(&expected),
        Ok(Some(CharSequence::from(&*expected)))
    );
}

#[test]
fn keys_that_would_merge_are_refused() {
    for other in [0xd83e, 0xfffd] {
        let keys = [cut(0xd83d), cut(other)];
        let map = BTreeMap::from(keys.clone().map(|key| (key, 1)));
        let in_map = reread::<BTreeMap<String, i32>>(&map).unwrap_err();
        let in_bundle = bundle_with(&keys).entries().map(drop).unwrap_err();
        for refusal in [in_map, in_bundle] {
            assert_eq!(refusal.kind(), ParcelError::UnpairedSurrogate.into());
            assert!(refusal.message().contains("`a\u{fffd}`"), "{refusal}");
        }
        assert_eq!(reread(&map), Ok(map));
    }
}
