//! Reading takes no more memory than `docs/reliability.md` states, whatever a parcel claims.

use std::collections::BTreeMap;

use aidl_tests::data::{Heavy, Point, Tree};
use ferrobinder::__generated::{read_out_array, read_slice, read_texts};
use ferrobinder::android::{Bundle, Message, Value};
use ferrobinder::{Deserialize, Parcel, ParcelError, ParcelReader, Result};

const MULTIPLE: usize = 40;
const FLOOR: usize = 1 << 20;
/// Enough elements that the floor hides nothing.
const MANY: usize = 50_000;
const IMPOSSIBLE_LENGTHS: [i32; 6] = [i32::MAX, 1 << 30, (1 << 29) + 1, 1 << 20, -2, i32::MIN];

const MAGIC: i32 = i32::from_le_bytes(*b"BNDL");
const NULL: i32 = -1;
const BUNDLE: i32 = 3;
const LIST: i32 = 11;
const SPARSE_ARRAY: i32 = 12;
const BYTE_ARRAY: i32 = 13;

fn parcel_of(words: &[i32]) -> Parcel {
    let mut parcel = Parcel::new();
    words.iter().for_each(|word| parcel.write(word).unwrap());
    parcel
}

fn many(element: &[i32]) -> Vec<i32> {
    [vec![MANY as i32], element.repeat(MANY)].concat()
}

fn bytes_in(words: &[i32]) -> i32 {
    size_of_val(words) as i32
}

/// A tagged bundle whose one entry is `value`, under the empty key.
fn bundle_around(value: &[i32]) -> Vec<i32> {
    let body = [&[1, 0, 0], value].concat();
    [&[BUNDLE, bytes_in(&body), MAGIC], &body[..], &[0]].concat()
}

/// The outcome of `read`, and the most memory that it held at once.
fn measure<T>(
    parcel: &Parcel,
    read: impl FnOnce(&mut ParcelReader<'_>) -> Result<T>,
) -> (Result<()>, usize) {
    let mut outcome = Ok(());
    let memory = allocation_counter::measure(|| outcome = read(&mut parcel.reader()).map(drop));
    (outcome, memory.bytes_max as usize)
}

#[track_caller]
fn read_within_limit<T: Deserialize>(words: &[i32]) -> Result<()> {
    let (outcome, peak) = measure(&parcel_of(words), |reader| reader.read::<T>());
    let size = size_of_val(words);
    assert!(peak <= FLOOR + MULTIPLE * size, "{peak} bytes for {size}");
    outcome
}

#[track_caller]
fn assert_too_costly<T: Deserialize>(words: &[i32]) {
    let status = read_within_limit::<T>(words).unwrap_err();
    assert_eq!(status.kind(), ParcelError::BadLength.into(), "{status}");
    assert!(status.message().contains("limit on memory"), "{status}");
}

#[test]
fn impossible_lengths_allocate_only_their_error() {
    fn check<T: Deserialize>() {
        for length in IMPOSSIBLE_LENGTHS {
            let (outcome, peak) = measure(&parcel_of(&[length, 0]), |reader| reader.read::<T>());
            assert!(outcome.is_err() && peak < 1000, "{peak} bytes for {length}");
        }
    }
    check::<String>();
    check::<Vec<u8>>();
    check::<Vec<bool>>();
    check::<Vec<f64>>();
    check::<Vec<Option<Heavy>>>();
    check::<BTreeMap<String, i32>>();
}

#[test]
fn impossible_lengths_of_lent_arguments_allocate_only_their_error() {
    for length in IMPOSSIBLE_LENGTHS {
        let parcel = parcel_of(&[length, 0]);
        let texts = measure(&parcel, |data| read_texts(data, "in"));
        let numbers = measure(&parcel, |data| read_slice::<i32>(data, "in").map(drop));
        for (outcome, peak) in [texts, numbers] {
            assert!(outcome.is_err() && peak < 1000, "{peak} bytes for {length}");
        }
    }
}

#[test]
fn lent_strings_count_against_the_whole_parcel() {
    let texts = many(&[0, 0]);
    let read = |nulls: usize| {
        let words = [vec![nulls as i32], vec![0; nulls], texts.clone()].concat();
        let (outcome, peak) = measure(&parcel_of(&words), |data| {
            let nulls: Vec<Option<Heavy>> = data.read()?;
            Ok((nulls, read_texts(data, "in")?))
        });
        assert!(peak <= FLOOR + MULTIPLE * size_of_val(&*words), "{peak}");
        outcome
    };
    assert_eq!(read(0), Ok(()));
    // The nulls take nearly all that is allowed.
    let status =
        read((FLOOR + 32 * size_of_val(&*texts)) / size_of::<Option<Heavy>>()).unwrap_err();
    assert!(status.message().starts_with("in: "), "{status}");
    assert!(status.message().contains("limit on memory"), "{status}");
}

#[test]
fn large_structs_that_are_small_on_the_wire_are_refused() {
    assert_too_costly::<Vec<Heavy>>(&many(&[1, 4]));
    assert_too_costly::<Vec<Option<Heavy>>>(&many(&[0]));
    assert_too_costly::<Vec<Box<Heavy>>>(&many(&[1, 4]));
    assert_too_costly::<Vec<Vec<Option<Heavy>>>>(&many(&[1, 0]));
}

#[test]
fn maps_of_large_values_are_refused() {
    type Map = BTreeMap<String, Option<Heavy>>;
    assert_too_costly::<Vec<Map>>(&many(&[1, 0, 0, 0]));
    let entries = (1..=MANY as i32).flat_map(|key| [1, key, 0]);
    assert_too_costly::<Map>(&Vec::from_iter([MANY as i32].into_iter().chain(entries)));
}

#[test]
fn ordinary_values_are_read_however_many() {
    assert_eq!(read_within_limit::<Vec<Option<Point>>>(&many(&[0])), Ok(()));
    assert_eq!(
        read_within_limit::<Vec<Option<String>>>(&many(&[NULL])),
        Ok(())
    );
    assert_eq!(read_within_limit::<Vec<Tree>>(&many(&[1, 4])), Ok(()));
    assert_eq!(read_within_limit::<Vec<Bundle>>(&many(&[1, 0])), Ok(()));
    for value in [
        vec![NULL],
        vec![SPARSE_ARRAY, 12, 1, 0, NULL],
        bundle_around(&[NULL]),
        // Malformed, so each keeps its bytes and its error.
        bundle_around(&[99]),
    ] {
        assert_eq!(read_within_limit::<Vec<Value>>(&many(&value)), Ok(()));
    }
}

#[test]
fn what_nested_bundles_take_counts_against_the_whole_parcel() {
    // The nulls take nearly all that is allowed, and the bundles as much again.
    let bundles = many(&bundle_around(&[NULL]));
    let count = 30 * size_of_val(&*bundles) / size_of::<Option<Heavy>>();
    let nulls = [vec![count as i32], vec![0; count]].concat();
    let words = [nulls, bundles].concat();
    assert_too_costly::<(Vec<Option<Heavy>>, Vec<Value>)>(&words);
}

#[test]
fn lists_that_each_claim_the_rest_of_the_parcel_are_refused() {
    let nested = (0..45).fold(vec![NULL; MANY], |inner, _| {
        [
            &[LIST, bytes_in(&inner) + 4, inner.len() as i32],
            &inner[..],
        ]
        .concat()
    });
    assert_too_costly::<Value>(&nested);
}

#[test]
fn nested_bundles_are_not_copied_at_each_level() {
    let payload = [vec![BYTE_ARRAY, 4 * MANY as i32], vec![0; MANY]].concat();
    // The deeper one passes the limit on nesting, where the rest stays encoded.
    for depth in [20, 200] {
        let mut words = (0..depth).fold(payload.clone(), |inner, _| bundle_around(&inner));
        words[0] = 1;
        let (outcome, peak) = measure(&parcel_of(&words), |reader| {
            let outermost: Bundle = reader.read()?;
            let mut bundle = outermost.clone();
            while let Ok(Some(inner)) = bundle.get("") {
                bundle = inner;
            }
            Ok(outermost)
        });
        assert_eq!(outcome, Ok(()));
        assert!(peak < 4 * size_of_val(&*words), "{peak}");
    }
}

#[test]
fn out_array_may_take_four_mebibytes() {
    let out = |length| {
        measure(&parcel_of(&[length]), |data| {
            read_out_array::<i64>(data, "out")
        })
    };
    assert_eq!(out(1 << 19), (Ok(()), 4 << 20));
    let (outcome, peak) = out((1 << 19) + 1);
    assert!(outcome.unwrap_err().message().ends_with("limit is 524288"));
    assert!(peak < 1000, "{peak}");
}

#[test]
fn error_stays_short_whatever_it_quotes() {
    // Not null; what and both arguments; has an object; its class.
    let mut message = parcel_of(&[1, 0, 0, 0, 1]);
    message.write(&"é".repeat(400_000)).unwrap();
    let status = message.reader().read::<Message>().unwrap_err();
    assert!(status.message().len() < 4000, "{:.100}", status.message());
}
