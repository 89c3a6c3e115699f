//! Values survive a parcel, and malformed parcels are refused. The conformance suite compares the
//! bytes with those of Android's own `Parcel`.

use std::fmt::Debug;
use std::io::{Read, Write};

use ferrobinder::__generated::OwnedFd;
use ferrobinder::{
    Binder, Deserialize, ExceptionCode, Parcel, ParcelError, ParcelFileDescriptor, ParcelReader,
    Parcelable, Remotable, Result, Serialize, Status, StatusKind, String8, String16,
};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

struct Inert;

impl Remotable for Inert {
    fn descriptor(&self) -> &str {
        "Inert"
    }

    fn on_transact(&self, _: u32, _: &mut ParcelReader<'_>, _: &mut Parcel) -> Result<()> {
        Err(Status::unknown_transaction())
    }
}

#[derive(Debug, PartialEq)]
struct Chain(Option<Box<Chain>>);

impl Parcelable for Chain {
    fn write_to_parcel(&self, parcel: &mut Parcel) -> Result<()> {
        parcel.sized_write(|parcel| parcel.write(&self.0))
    }

    fn read_from_parcel(reader: &mut ParcelReader<'_>) -> Result<Self> {
        reader.sized_read(|reader| reader.read().map(Self))
    }
}

fn holding<T: Serialize + ?Sized>(value: &T) -> Parcel {
    let mut parcel = Parcel::new();
    parcel.write(value).unwrap();
    parcel
}

fn of_words(words: &[i32]) -> Parcel {
    Parcel::from_bytes(bytemuck::cast_slice(words))
}

#[track_caller]
fn assert_round_trip<T: Serialize + Deserialize + PartialEq + Debug>(value: T) {
    let parcel = holding(&value);
    let mut reader = parcel.reader();
    assert_eq!(reader.read::<T>().unwrap(), value);
    assert!(!reader.has_more_data());
}

#[track_caller]
fn assert_refused<T: Deserialize + Debug>(parcel: &Parcel, error: ParcelError) -> Status {
    let status = parcel.reader().read::<T>().unwrap_err();
    assert_eq!(status.kind(), StatusKind::Parcel(error), "{status}");
    status
}

proptest! {
    #![proptest_config(Config {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn text_survives(text: Option<String>, ascii in "[ -~]{0,70}", tail in ".{0,3}") {
        assert_round_trip(text.clone());
        assert_round_trip(text.map(String8));
        assert_round_trip(ascii + &tail);
    }

    #[test]
    fn any_code_units_survive_as_string16(units: Vec<u16>) {
        assert_round_trip(String16(units));
    }

    #[test]
    fn arrays_survive(bytes: Vec<u8>, flags: Vec<bool>, longs: Option<Vec<i64>>, names: Vec<Option<String>>) {
        assert_round_trip(bytes);
        assert_round_trip(flags);
        assert_round_trip(longs);
        assert_round_trip(names);
    }

    #[test]
    fn every_truncation_is_an_error(names: Vec<String>, cut: prop::sample::Index) {
        let whole = holding(&names);
        let kept = cut.index(whole.as_bytes().len() / 4) * 4;
        let short = Parcel::from_bytes(&whole.as_bytes()[..kept]);
        assert_refused::<Vec<String>>(&short, ParcelError::NotEnoughData);
    }

    #[test]
    fn plain_words_never_become_an_object(words in prop::collection::vec(-2..9, 0..12)) {
        let parcel = of_words(&words);
        prop_assert!(parcel.reader().read::<Binder>().is_err());
        prop_assert!(parcel.reader().read::<ParcelFileDescriptor>().is_err());
    }
}

#[test]
fn huge_lengths_are_refused_before_allocating() {
    let parcel = of_words(&[i32::MAX, 0]);
    assert_refused::<String>(&parcel, ParcelError::NotEnoughData);
    assert_refused::<String8>(&parcel, ParcelError::NotEnoughData);
    assert_refused::<Vec<u8>>(&parcel, ParcelError::NotEnoughData);
    assert_refused::<Vec<i64>>(&parcel, ParcelError::NotEnoughData);
    assert_refused::<Vec<Option<Chain>>>(&parcel, ParcelError::NotEnoughData);
}

#[test]
fn minus_one_is_null_and_other_negative_lengths_are_errors() {
    assert_refused::<String>(&of_words(&[-1]), ParcelError::UnexpectedNull);
    assert_refused::<Vec<i32>>(&of_words(&[-1]), ParcelError::UnexpectedNull);
    assert_refused::<Option<String>>(&of_words(&[-2]), ParcelError::BadLength);
    assert_refused::<Option<Vec<i32>>>(&of_words(&[i32::MIN]), ParcelError::BadLength);
}

#[test]
fn string_without_terminator_is_refused() {
    assert_refused::<String>(&of_words(&[1, 0x0041_0041]), ParcelError::BadValue);
    assert_refused::<String8>(&of_words(&[1, 0x4141]), ParcelError::BadValue);
}

#[test]
fn string8_is_read_as_art_writes_an_emoji_beside_a_nul() {
    let emoji = i32::from_le_bytes([0xf0, 0x9f, 0x98, 0x80]);
    let parcel = of_words(&[7, emoji, 0x61_80c0]);
    assert_eq!(parcel.reader().read(), Ok(String8("😀\0a".into())));
    assert_refused::<String8>(&of_words(&[2, 0x41c0]), ParcelError::BadValue);
}

#[test]
fn error_in_an_array_names_the_element() {
    let parcel = holding(&vec![Some("a"), None]);
    let status = assert_refused::<Vec<String>>(&parcel, ParcelError::UnexpectedNull);
    assert!(status.message().starts_with("element 1: "), "{status}");
}

#[test]
fn sized_read_skips_unknown_fields_and_their_objects() {
    let (skipped, kept) = (Binder::new(Inert), Binder::new(Inert));
    let mut parcel = Parcel::new();
    let fields = |parcel: &mut Parcel| {
        parcel.write(&7)?;
        parcel.write(&skipped)
    };
    parcel.sized_write(fields).unwrap();
    parcel.write(&kept).unwrap();

    let mut reader = parcel.reader();
    assert_eq!(reader.sized_read(|block| block.read()), Ok(7));
    assert_eq!(reader.read(), Ok(kept));
}

#[test]
fn sized_read_cannot_see_past_its_block() {
    let parcel = of_words(&[8, 1, 2]);
    let status = parcel.reader().sized_read(|block| block.read::<i64>());
    assert_eq!(
        status.unwrap_err().kind(),
        ParcelError::NotEnoughData.into()
    );
}

#[test]
fn impossible_block_sizes_are_refused() {
    for size in [-4, 0, 3, 6, 12, i32::MAX] {
        assert_refused::<Chain>(&of_words(&[1, size, 0]), ParcelError::BadLength);
    }
}

#[test]
fn block_that_ends_inside_a_binder_is_refused() {
    let mut parcel = holding(&8);
    parcel.write(&Binder::new(Inert)).unwrap();
    let status = parcel.reader().sized_read(|block| block.read::<Binder>());
    assert_eq!(status.unwrap_err().kind(), ParcelError::BadObject.into());
}

#[test]
fn nesting_stops_at_fifty_levels() {
    let chain = |depth| (1..depth).fold(Chain(None), |inner, _| Chain(Some(Box::new(inner))));
    assert_round_trip(chain(50));
    assert_refused::<Chain>(&holding(&chain(51)), ParcelError::TooDeep);
}

#[test]
fn object_cannot_be_read_as_data_or_as_the_other_kind() {
    let parcel = holding(&Binder::new(Inert));
    assert_refused::<i32>(&parcel, ParcelError::BadObject);
    assert_refused::<OwnedFd>(&parcel, ParcelError::BadObject);
    assert_refused::<Binder>(&holding(&None::<Binder>), ParcelError::UnexpectedNull);
    assert_round_trip(vec![None, Some(Binder::new(Inert)), None]);
}

#[test]
fn descriptor_closes_with_its_last_holder() {
    let (mut read_end, write_end) = std::io::pipe().unwrap();
    let parcel = holding(&ParcelFileDescriptor::new(write_end));
    let received: ParcelFileDescriptor = parcel.reader().read().unwrap();
    drop(parcel);
    received.as_file().write_all(b"last words").unwrap();
    drop(received);

    let mut text = String::new();
    read_end.read_to_string(&mut text).unwrap();
    assert_eq!(text, "last words");
}

#[test]
fn exceptions_survive_and_local_errors_become_exceptions() {
    let sent = |status: &Status| {
        let mut parcel = Parcel::new();
        parcel.write_exception(status);
        parcel.reader().read_exception().unwrap_err()
    };
    for status in [
        Status::security("no"),
        Status::service_specific(-5, "mine"),
        Status::new(ExceptionCode::Parcelable, "lost payload"),
    ] {
        assert_eq!(sent(&status), status);
    }
    assert_eq!(
        sent(&Status::new(ParcelError::UnexpectedNull, "name")),
        Status::new(ExceptionCode::NullPointer, "name")
    );
}

#[test]
fn headers_before_a_reply_are_skipped() {
    for words in [
        &[-128, 12, 1, 2, 42][..],
        &[-127, 8, 1, 0, 42],
        &[-127, 4, -128, 4, 42],
    ] {
        let parcel = of_words(words);
        let mut reader = parcel.reader();
        reader.read_exception().unwrap();
        assert_eq!(reader.read(), Ok(42));
    }
}

#[test]
fn empty_or_headerless_reply_is_not_success() {
    for (words, error) in [
        (&[][..], ParcelError::NotEnoughData),
        (&[100], ParcelError::BadValue),
    ] {
        let status = of_words(words).reader().read_exception().unwrap_err();
        assert_eq!(status.kind(), error.into());
    }
}

#[test]
fn token_with_another_marker_names_both() {
    let marker = i32::from_be_bytes(*b"VNDR");
    let mut parcel = of_words(&[0, -1, marker]);
    parcel.write("a.IFoo").unwrap();
    let status = parcel.reader().enforce_interface("a.IFoo").unwrap_err();
    let message = status.message();
    assert!(
        message.contains("VNDR") && message.contains("SYST"),
        "{status}"
    );
}
