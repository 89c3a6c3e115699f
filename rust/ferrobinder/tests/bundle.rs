//! Bundles in Rust alone. `tests/aidl` checks their bytes against Java.

use std::collections::BTreeMap;
use std::io::{self, Read};
use std::thread;

use ferrobinder::android::{Bundle, Message, Messenger, PersistableBundle, Uri, Value};
use ferrobinder::{Parcel, ParcelError, ParcelFileDescriptor, Result, Serialize};
use proptest::prelude::*;

const MAGIC: i32 = i32::from_le_bytes(*b"BNDL");
const BUNDLE: i32 = 3;
const PARCELABLE: i32 = 4;
const LIST: i32 = 11;
const PARCELABLE_ARRAY: i32 = 16;

fn parcel_of(value: &impl Serialize) -> Parcel {
    let mut parcel = Parcel::new();
    parcel.write(value).unwrap();
    parcel
}

fn parcel_of_words(words: &[i32]) -> Parcel {
    Parcel::from_bytes(bytemuck::cast_slice(words))
}

fn bundle_of(key: &str, value: Value) -> Bundle {
    BTreeMap::from([(key.to_owned(), value)]).into()
}

/// A received bundle with these words after its magic.
fn received(body: &[i32]) -> Bundle {
    let words = [&[1, size_of_val(body) as i32, MAGIC], body, &[0]].concat();
    parcel_of_words(&words).reader().read().unwrap()
}

#[test]
fn entry_of_another_type_is_an_error_and_null_is_none() {
    let bundle = bundle_of("count", Value::Long(1));
    let error = bundle.get::<i32>("count").unwrap_err();
    assert_eq!(
        error.message(),
        "entry `count`: expected `i32`, but found Java's `Long`"
    );
    assert_eq!(
        bundle_of("count", Value::Null).get::<i32>("count"),
        Ok(None)
    );
}

#[test]
fn changing_a_clone_leaves_the_original() {
    let original: Bundle = parcel_of(&bundle_of("a", Value::Int(1)))
        .reader()
        .read()
        .unwrap();
    let mut changed = original.clone();
    changed.insert("a", 2).unwrap();
    let resent = |bundle| parcel_of(bundle).reader().read::<Bundle>()?.get::<i32>("a");
    assert_eq!(
        (resent(&original), resent(&changed)),
        (Ok(Some(1)), Ok(Some(2)))
    );
}

#[test]
fn bundles_nest_as_their_own_types() {
    let mut bundle = Bundle::new();
    bundle.insert("inner", PersistableBundle::new()).unwrap();
    assert_eq!(bundle.get("inner"), Ok(Some(PersistableBundle::new())));
    assert!(bundle.get::<Bundle>("inner").is_err());
}

#[test]
fn persistable_bundle_refuses_what_cannot_be_saved() {
    let error = PersistableBundle::new()
        .insert("link", Uri::default())
        .unwrap_err();
    assert!(
        error
            .message()
            .starts_with("entry `link`: a PersistableBundle cannot hold")
    );
    assert!(PersistableBundle::try_from(bundle_of("f", Value::Float(1.0))).is_err());
}

#[test]
fn removing_a_descriptor_closes_it_while_the_bundle_lives() {
    let (mut read_end, write_end) = io::pipe().unwrap();
    let mut sent = Bundle::new();
    sent.insert("pipe", ParcelFileDescriptor::new(write_end))
        .unwrap();
    sent.insert("link", Uri::new("a:b")).unwrap();
    let mut bundle: Bundle = parcel_of(&{ sent }).reader().read().unwrap();

    bundle.entries_mut().unwrap().remove("pipe").unwrap();
    assert_eq!(read_end.read(&mut [0]).unwrap(), 0);
    assert_eq!(bundle.get("link"), Ok(Some(Uri::new("a:b"))));
}

#[test]
fn malformed_bundle_is_passed_on_but_not_read() {
    for (body, reason) in [
        (&[1, 0, 0, 99][..], "entry ``: 99 is no type of value"),
        (&[2, 0, 0, -1, 0, 0, -1], "the same key twice"),
        (&[i32::MAX], "but 0 are left"),
        (&[1, 0, 0, LIST, 400, 0], "a value claims 400 bytes"),
        (
            &[1, 0, 0, LIST, 8, 0, 0],
            "a `List` ends before its length says",
        ),
    ] {
        let mut bundle = received(body);
        let error = bundle.insert("key", 1).unwrap_err();
        assert!(error.message().contains(reason), "{error}");
        let resent = parcel_of(&bundle);
        assert_eq!(
            resent.as_bytes()[12..][..size_of_val(body)],
            *bytemuck::cast_slice(body)
        );
    }
}

#[test]
fn impossible_length_or_magic_is_refused_at_once() {
    for (words, error) in [
        ([1, i32::MAX - 3, MAGIC, 0], ParcelError::BadLength),
        ([1, -2, MAGIC, 0], ParcelError::BadLength),
        ([1, 2, MAGIC, 0], ParcelError::BadLength),
        ([1, 4, 7, 0], ParcelError::BadValue),
    ] {
        let result = parcel_of_words(&words).reader().read::<Bundle>();
        assert_eq!(result.unwrap_err().kind(), error.into(), "{words:?}");
    }
}

/// Walks down nested bundles until one cannot be read.
fn descend(value: &Value) -> Result<()> {
    let mut value = value;
    while let Value::Bundle(bundle) = value {
        value = &bundle.entries()?[""];
    }
    Ok(())
}

#[test]
fn nesting_is_limited_on_a_small_stack() {
    let nest =
        |wrap: fn(Value) -> Value| parcel_of(&(0..120).fold(Value::Null, |inner, _| wrap(inner)));
    let lists = nest(|inner| Value::List(vec![inner]));
    let bundles = nest(|inner| Value::Bundle(bundle_of("", inner)));
    let read = move || {
        [lists, bundles].map(|parcel| parcel.reader().read().and_then(|value| descend(&value)))
    };
    let results = thread::Builder::new()
        .stack_size(256 << 10)
        .spawn(read)
        .unwrap()
        .join()
        .unwrap();
    for result in results {
        assert_eq!(result.unwrap_err().kind(), ParcelError::TooDeep.into());
    }
}

#[test]
#[cfg(target_os = "linux")]
fn deep_value_is_refused_where_the_stack_is_nearly_used_up() {
    fn read_ever_lower(parcel: &Parcel) -> ferrobinder::Status {
        let frame = std::hint::black_box([0_u8; 4096]);
        let refusal = match parcel.reader().read::<Value>() {
            Ok(_) => read_ever_lower(parcel),
            Err(refusal) => refusal,
        };
        std::hint::black_box(&frame);
        refusal
    }
    let lists = parcel_of(&(0..40).fold(Value::Null, |inner, _| Value::List(vec![inner])));
    let thread = thread::Builder::new().stack_size(256 << 10);
    let reader = thread.spawn(move || read_ever_lower(&lists)).unwrap();
    let refusal = reader.join().unwrap();
    assert!(refusal.message().contains("too little stack"), "{refusal}");
}

#[test]
fn messages_inside_messages_are_limited_on_a_small_stack() {
    let mut parcel = parcel_of(&1);
    for _ in 0..1000 {
        // What and both arguments, then an object.
        parcel.write(&((0, 0), (0, true))).unwrap();
        parcel.write("android.os.Message").unwrap();
    }
    let read = move || parcel.reader().read::<Message>();
    let result = thread::Builder::new()
        .stack_size(256 << 10)
        .spawn(read)
        .unwrap()
        .join()
        .unwrap();
    assert_eq!(result.unwrap_err().kind(), ParcelError::TooDeep.into());
}

/// What is left of the object would be read as data, and may hold a pointer.
#[test]
fn value_that_is_kept_undecoded_cannot_end_inside_an_object() {
    let binder = Value::Binder(Messenger::new(|_| Ok(())).into());
    let object_size = parcel_of(&binder).as_bytes().len() as i32 - 4;
    // Each length reaches to where the binder starts, after its tag.
    let starts: [&[i32]; 3] = [
        &[BUNDLE, 8, MAGIC, 1],
        &[PARCELABLE, 12, 1, b'A' as i32],
        &[PARCELABLE_ARRAY, 16, 1, 1, b'A' as i32],
    ];
    for start in starts {
        let read = |included: i32| {
            let mut parcel = parcel_of(&(start[0], start[1] + included));
            start[2..].iter().try_for_each(|word| parcel.write(word))?;
            parcel.write(&binder)?;
            parcel.write(&0)?;
            parcel.reader().read::<Value>()
        };
        read(object_size).unwrap();
        for included in (4..object_size).step_by(4) {
            let error = read(included).unwrap_err();
            assert!(error.message().ends_with("ends inside a binder"), "{error}");
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: proptest::test_runner::RngSeed::Fixed(5),
        cases: 4000,
        ..ProptestConfig::default()
    })]

    /// Small words are mostly tags and plausible lengths.
    #[test]
    fn whatever_decodes_is_the_same_once_encoded_again(values in prop::collection::vec(-1..33, 0..24)) {
        let bundle = received(&[&[1, 0, 0], &values[..]].concat());
        if let Ok(entries) = bundle.entries() {
            let rebuilt = parcel_of(&Bundle::from(entries.clone()));
            let again: Bundle = rebuilt.reader().read().unwrap();
            // As text, since NaN differs from itself.
            prop_assert_eq!(format!("{again:?}"), format!("{bundle:?}"));
        }
    }
}
