//! The derive's SafeParcel layout: what may be absent, and what is refused.

use ferrobinder::android::Messenger;
use ferrobinder::{Binder, Deserialize, Parcel, ParcelError, Parcelable, Result, Serialize};

/// The header of an object, whose size follows.
const OBJECT: u32 = 0xffff_4f45;

#[derive(Debug, PartialEq, Parcelable)]
#[parcelable(safe_parcel)]
struct Account {
    #[parcelable(id = 2)]
    name: String,
    #[parcelable(id = 1, default = -1)]
    version: i32,
    #[parcelable(id = 3)]
    balance: i64,
    #[parcelable(id = 4)]
    note: Option<String>,
}

#[derive(Debug, PartialEq, Parcelable)]
#[parcelable(safe_parcel)]
struct Link(
    #[parcelable(id = 1)] Option<Box<Link>>,
    #[parcelable(id = 2)] Option<Binder>,
);

/// The field `name`, holding "a".
const NAME: [u32; 4] = [0xffff_0002, 8, 1, 'a' as u32];

fn object(fields: &[&[u32]]) -> Vec<u32> {
    let fields = fields.concat();
    [vec![1, OBJECT, 4 * fields.len() as u32], fields].concat()
}

fn read<T: Deserialize>(words: &[u32]) -> Result<T> {
    let bytes = Vec::from_iter(words.iter().flat_map(|word| word.to_ne_bytes()));
    Parcel::from_bytes(&bytes).reader().read()
}

fn parcel_of(value: &(impl Serialize + ?Sized)) -> Parcel {
    let mut parcel = Parcel::new();
    parcel.write(value).unwrap();
    parcel
}

fn account(version: i32, balance: i64) -> Account {
    Account {
        name: "a".into(),
        version,
        balance,
        note: None,
    }
}

#[track_caller]
fn assert_refused(words: &[u32], kind: ParcelError, part: &str) {
    let status = read::<Account>(words).unwrap_err();
    assert_eq!(status.kind(), kind.into(), "{status}");
    assert!(status.message().contains(part), "{status}");
}

#[test]
fn fields_are_written_by_id_and_a_null_is_left_out() {
    let words = object(&[&[0x0004_0001, 7], &NAME, &[0x0008_0003, 9, 0]]);
    let bytes = Vec::from_iter(words.iter().flat_map(|word| word.to_ne_bytes()));
    assert_eq!(parcel_of(&account(7, 9)).as_bytes(), bytes);
    assert_eq!(read(&words), Ok(account(7, 9)));
}

#[test]
fn absent_field_takes_its_default_or_else_zero_or_none() {
    assert_eq!(read(&object(&[&NAME])), Ok(account(-1, 0)));
}

#[test]
fn either_form_of_header_is_read_anywhere() {
    let long_number = [0xffff_0001, 4, 7];
    let short_text = [0x0008_0002, 1, 'a' as u32];
    let words = [&[1, 0x0018_4f45][..], &long_number, &short_text].concat();
    assert_eq!(read(&words), Ok(account(7, 0)));
}

#[test]
fn required_object_that_is_absent_or_null_is_named() {
    let place = "field `Account.name` (id 2)";
    assert_refused(&object(&[]), ParcelError::UnexpectedNull, place);
    assert_refused(&object(&[&[2]]), ParcelError::UnexpectedNull, place);
}

#[test]
fn field_of_another_type_is_refused() {
    let long_version = object(&[&[0x0008_0001, 7, 0], &NAME]);
    assert_refused(&long_version, ParcelError::BadLength, "another type");
    let short_balance = object(&[&[0x0004_0003, 7], &NAME]);
    assert_refused(&short_balance, ParcelError::NotEnoughData, "(id 3)");
}

#[test]
fn impossible_header_is_refused() {
    assert_refused(&[1, 8, 0], ParcelError::BadValue, "expected a SafeParcel");
    for size in [2, 8, u32::MAX - 3] {
        assert_refused(&[1, OBJECT, size, 0], ParcelError::BadLength, "`Account`");
        // The parcel goes on after the object, but the field must not.
        let words = [object(&[&[0xffff_0009, size, 0]]), vec![0; 4]].concat();
        assert_refused(&words, ParcelError::BadLength, "unknown field 9");
    }
}

#[test]
fn binder_survives_and_the_reader_ends_after_the_object() {
    let binder = Binder::from(Messenger::new(|_| Ok(())));
    let link = Link(Some(Box::new(Link(None, Some(binder)))), None);
    let mut parcel = parcel_of(&link);
    parcel.write(&5).unwrap();
    let mut reader = parcel.reader();
    assert_eq!((reader.read(), reader.read()), (Ok(link), Ok(5)));
}

#[test]
fn deep_nesting_is_refused() {
    let mut words = vec![1];
    for depth in (0..100_000).rev() {
        words.extend([OBJECT, 16 * depth + 16, 0xffff_0001, 16 * depth + 8]);
    }
    words.extend([OBJECT, 0]);
    let status = read::<Link>(&words).unwrap_err();
    assert_eq!(status.kind(), ParcelError::TooDeep.into());
}
