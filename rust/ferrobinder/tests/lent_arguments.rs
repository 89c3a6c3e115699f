//! The arguments that a stub lends to its service are those that it would have copied.

use ferrobinder::__generated::{read, read_slice, read_texts};
use ferrobinder::{Parcel, Result, Serialize, String16};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

fn holding<T: Serialize + ?Sized>(value: &T) -> Parcel {
    let mut parcel = Parcel::new();
    parcel.write(value).unwrap();
    parcel
}

/// Any words, with no length before them.
fn of_words(words: &[i32]) -> Parcel {
    let mut parcel = Parcel::new();
    words.iter().for_each(|word| parcel.write(word).unwrap());
    parcel
}

fn texts_in(parcel: &Parcel) -> Result<Vec<String>> {
    read_texts(&mut parcel.reader(), "texts").map(|texts| texts.to_vec())
}

/// Units on each side of each boundary of UTF-8, and both kinds of surrogate.
fn units() -> impl Strategy<Value = Vec<u16>> {
    let edges = vec![
        0, 0x41, 0x7f, 0x80, 0xc3, 0xa9, 0xff, 0x141, 0x7ff, 0x800, 0xd83d, 0xde00, 0xffff,
    ];
    prop::collection::vec(prop::sample::select(edges), 0..6)
}

proptest! {
    #![proptest_config(Config {
        cases: 2000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn strings_decode_as_in_the_standard_library(units in units(), padding in 0..40_usize) {
        let units = [vec![u16::from(b'x'); padding], units].concat();
        let decoded = holding(&String16(units.clone())).reader().read::<String>();
        prop_assert_eq!(decoded, Ok(String::from_utf16_lossy(&units)));
    }

    #[test]
    fn texts_hold_nothing_of_the_call_before(first: Vec<String>, second in prop::collection::vec("[a-z]{0,9}", 0..9)) {
        prop_assert_eq!(texts_in(&holding(&first)).unwrap(), first);
        prop_assert_eq!(texts_in(&holding(&second)).unwrap(), second);
    }

    #[test]
    fn any_words_are_lent_or_refused_as_they_are_when_copied(words in prop::collection::vec(-2..5, 0..8)) {
        let parcel = of_words(&words);
        let bytes = read_slice::<u8>(&mut parcel.reader(), "bytes").map(<[_]>::to_vec);
        prop_assert_eq!(bytes.ok(), read(&mut parcel.reader(), "bytes").ok());
        let ints = read_slice::<i32>(&mut parcel.reader(), "ints").map(<[_]>::to_vec);
        prop_assert_eq!(ints.ok(), read(&mut parcel.reader(), "ints").ok());
        prop_assert_eq!(texts_in(&parcel).ok(), read(&mut parcel.reader(), "texts").ok());
    }
}

#[test]
fn error_in_lent_texts_names_the_argument_and_the_element() {
    let parcel = holding(&vec![Some("fine"), None]);
    let message = texts_in(&parcel).unwrap_err().message().to_owned();
    let copied = read::<Vec<String>>(&mut parcel.reader(), "texts").unwrap_err();
    assert_eq!(message, copied.message());
    assert!(message.contains("texts") && message.contains("element 1"));
}
