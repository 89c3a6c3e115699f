//! The framework's types as older releases lay them out, spelled out so that they need no JVM.

use ferrobinder::__transport::{FrameworkFormat, WireFormat, new_parcel};
use ferrobinder::android::{
    Bundle, CharSequence, ComponentName, Message, ParcelableArray, PersistableBundle, Uri, Value,
};
use ferrobinder::{Parcel, ParcelError, ParcelFileDescriptor, Serialize, String8};

static ANDROID_5: WireFormat = WireFormat {
    comm_flag_comes_first: false,
    framework: FrameworkFormat {
        values_have_length: false,
        double_arrays_have_tag: false,
        all_primitives_have_tags: false,
        bundle_has_intent_flag: false,
        text_is_string8: false,
        uri_has_parts: true,
        uri_parts_are_a_guess: false,
        message_has_work_source: false,
        text_joins_surrogates: false,
    },
    ..WireFormat::DEFAULT
};

static ANDROID_11: WireFormat = WireFormat {
    framework: FrameworkFormat {
        double_arrays_have_tag: true,
        text_is_string8: true,
        uri_parts_are_a_guess: true,
        message_has_work_source: true,
        ..ANDROID_5.framework
    },
    ..WireFormat::DEFAULT
};

const MAGIC: i32 = i32::from_le_bytes(*b"BNDL");
const NULL: Option<&str> = None;
const PARCELABLE: i32 = 4;

fn parcel(format: &'static WireFormat, values: &[&dyn Serialize]) -> Parcel {
    let mut parcel = new_parcel(format);
    values
        .iter()
        .for_each(|value| parcel.write(*value).unwrap());
    parcel
}

/// A bundle of one entry, whose tag and contents are `value`.
fn old_bundle(key: &str, value: &[&dyn Serialize]) -> Parcel {
    let body = [&[&1, &key as &dyn Serialize], value].concat();
    let length = parcel(&ANDROID_5, &body).as_bytes().len() as i32;
    parcel(
        &ANDROID_5,
        &[&[&1, &length, &MAGIC as &dyn Serialize], &body[..]].concat(),
    )
}

fn assert_layout<T>(value: T, expected: &[&dyn Serialize])
where
    T: Serialize + ferrobinder::Deserialize + PartialEq + std::fmt::Debug,
{
    let expected = parcel(&ANDROID_5, expected);
    assert_eq!(
        parcel(&ANDROID_5, &[&value]).as_bytes(),
        expected.as_bytes()
    );
    assert_eq!(expected.reader().read(), Ok(value));
}

#[test]
fn containers_have_no_length() {
    assert_layout(Value::List(vec![Value::Int(7)]), &[&11, &1, &1, &7]);
}

#[test]
fn text_is_utf_16() {
    assert_layout(CharSequence::from("é"), &[&1, &1, &"é"]);
    assert_layout(Uri::new("a:b"), &[&1, &1, &"a:b"]);
}

#[test]
fn message_has_no_work_source() {
    let no_messenger = None::<ferrobinder::Binder>;
    assert_layout(
        Message::new(9),
        &[&1, &9, &0, &0, &false, &0_i64, &NULL, &no_messenger, &-1],
    );
}

#[test]
fn primitives_without_a_tag_are_what_object_output_stream_writes() {
    let character =
        b"\xac\xed\0\x05sr\0\x13java.lang.Character4\x8bG\xd9k\x1a&x\x02\0\x01C\0\x05valuexp\0A";
    assert_layout(Value::Char(65), &[&21, &"java.lang.Character", character]);
    let doubles =
        b"\xac\xed\0\x05ur\0\x02[D>\xa6\x8c\x14\xabcZ\x1e\x02\0\0xp\0\0\0\x01?\xf0\0\0\0\0\0\0";
    assert_layout(Value::DoubleArray(vec![1.0]), &[&21, &"[D", doubles]);
    for array in [
        Value::CharArray(vec![1]),
        Value::ShortArray(vec![-2]),
        Value::FloatArray(vec![3.0]),
    ] {
        let written = parcel(&ANDROID_11, &[&array]);
        assert_eq!(
            (written.reader().read(), written.reader().read()),
            (Ok(21), Ok(array))
        );
    }
}

#[test]
fn uri_is_joined_from_its_parts() {
    let (both, encoded, decoded) = (0, 1, 2);
    let hierarchical = parcel(
        &ANDROID_5,
        &[
            &(1, 3),
            &"https",
            &(both, ("a%20b", "a b")),
            &(decoded, "/é/x"),
            &(encoded, "q=1"),
            &(encoded, NULL),
        ],
    );
    assert_eq!(
        hierarchical.reader().read(),
        Ok(Uri::new("https://a%20b/%C3%A9/x?q=1"))
    );

    let text = |text: &str| String8(text.into());
    let opaque = parcel(
        &ANDROID_11,
        &[
            &(1, 2),
            &text("tel"),
            &(decoded, text("+1")),
            &(encoded, text("x")),
        ],
    );
    assert_eq!(opaque.reader().read(), Ok(Uri::new("tel:%2B1#x")));
    let patched = parcel(&ANDROID_11, &[&(1, 2), &text("tel:1")]);
    assert_eq!(patched.reader().read(), Ok(Uri::new("tel:1")));
}

#[test]
fn colon_in_a_scheme_leaves_the_next_value_in_place() {
    let encoded = 1;
    let uri = ((1, 2), "a:");
    let sent = parcel(&ANDROID_5, &[&uri, &(encoded, "b"), &(encoded, NULL), &77]);
    assert_eq!(sent.reader().read(), Ok((Uri::new("a::b"), 77)));
}

#[test]
fn size_that_is_written_as_a_parcelable_is_a_size() {
    let size = ("android.util.SizeF", (0.5_f32, 2.0_f32));
    let sent = parcel(&ANDROID_11, &[&PARCELABLE, &size]);
    assert_eq!(sent.reader().read(), Ok(Value::SizeF(0.5, 2.0)));
}

#[test]
fn descriptor_comes_before_its_flag() {
    let (pipe, _) = std::io::pipe().unwrap();
    let file = ParcelFileDescriptor::new(pipe);
    let sent = parcel(&ANDROID_5, &[&file, &77]);
    assert_eq!(sent.reader().read(), Ok((file, 77)));

    let mut reader = sent.reader();
    assert_eq!(reader.read(), Ok(1), "it is not null");
    assert!(reader.read::<i32>().is_err(), "an object comes next");
    assert!(sent.as_bytes().ends_with(&[0, 0, 0, 0, 77, 0, 0, 0]));
}

#[test]
fn parcelables_with_a_rust_type_need_no_jvm() {
    let name = ("android.content.ComponentName", ("p", "c"));
    let single: Bundle = old_bundle("k", &[&PARCELABLE, &name])
        .reader()
        .read()
        .unwrap();
    assert_eq!(single.get("k"), Ok(Some(ComponentName::new("p", "c"))));

    let array: Bundle = old_bundle("k", &[&16, &2, &NULL, &name])
        .reader()
        .read()
        .unwrap();
    let elements = array.get::<ParcelableArray>("k").unwrap().unwrap().to_vec();
    assert_eq!(elements, Ok(vec![None, Some(ComponentName::new("p", "c"))]));

    let persistable = old_bundle("k", &[&PARCELABLE, &"android.os.PersistableBundle", &0]);
    let persistable: Bundle = persistable.reader().read().unwrap();
    assert_eq!(persistable.get("k"), Ok(Some(PersistableBundle::new())));
}

#[test]
fn bundle_with_an_unknown_class_is_passed_on_but_not_read() {
    let sent = old_bundle("k", &[&PARCELABLE, &"com.example.Unknown", &5]);
    let bundle: Bundle = sent.reader().read().unwrap();
    assert_eq!(parcel(&ANDROID_5, &[&bundle]).as_bytes(), sent.as_bytes());
    let error = bundle.entries().unwrap_err();
    assert_eq!(error.kind(), ParcelError::NeedsJvm.into());
    assert!(error.message().contains("`com.example.Unknown`"), "{error}");
}

#[test]
fn bundle_is_converted_for_another_release_unless_it_holds_a_parcelable() {
    let list: Bundle = old_bundle("k", &[&11, &0]).reader().read().unwrap();
    assert_eq!(
        parcel(&WireFormat::DEFAULT, &[&list]).reader().read(),
        Ok(list)
    );

    let uri = old_bundle(
        "k",
        &[&PARCELABLE, &"android.net.Uri$StringUri", &(1, "a:b")],
    );
    let error = Parcel::new()
        .write(&uri.reader().read::<Bundle>().unwrap())
        .unwrap_err();
    assert!(
        error.message().contains("another Android release"),
        "{error}"
    );
}
