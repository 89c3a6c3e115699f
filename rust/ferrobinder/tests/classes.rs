//! Typed reads of a value of another class, with no JVM to ask. `tests/aidl` has them with one.

use ferrobinder::__generated::{Layout, WriteParcelable};
use ferrobinder::android::{
    Bundle, JavaParcelable, Messenger, NamedParcelable, ParcelableArray, ResultReceiver, Uri,
};
use ferrobinder::{Parcel, ParcelError, ParcelReader, Parcelable, Result};

const CLASSES: [&str; 2] = ["android.app.PendingIntent", "com.example.Screen$1"];

/// One binder, as a `ResultReceiver` is, under a name of [`CLASSES`].
struct OneBinder<const CLASS: usize>;

impl<const CLASS: usize> Parcelable for OneBinder<CLASS> {
    fn write_to_parcel(&self, parcel: &mut Parcel) -> Result<()> {
        ResultReceiver::new(|_, _| Ok(())).write_to_parcel(parcel)
    }

    fn read_from_parcel(reader: &mut ParcelReader<'_>) -> Result<Self> {
        ResultReceiver::read_from_parcel(reader).map(|_| Self)
    }
}

impl<const CLASS: usize> NamedParcelable for OneBinder<CLASS> {
    const CLASS: &'static str = CLASSES[CLASS];
}

/// From a bundle, an array, a field, and the `JavaParcelable` of a message, a list or a holder.
fn read_each_way<T: NamedParcelable, V: NamedParcelable>(value: fn() -> V) -> [Result<()>; 4] {
    let (mut bundle, mut parcel) = (Bundle::new(), Parcel::new());
    bundle.insert("key", value()).unwrap();
    WriteParcelable::write(&value(), &mut parcel).unwrap();
    let array = ParcelableArray::new(&[value()]).unwrap();
    [
        bundle.get::<T>("key").map(drop),
        array.to_vec::<T>().map(drop),
        <WriteParcelable as Layout<T>>::read(&mut parcel.reader()).map(drop),
        JavaParcelable::new(&value()).unwrap().to::<T>().map(drop),
    ]
}

#[test]
fn pending_intent_is_no_other_type_on_any_route() {
    let outcomes = [
        read_each_way::<ResultReceiver, _>(|| OneBinder::<0>),
        read_each_way::<Messenger, _>(|| OneBinder::<0>),
        read_each_way::<Uri, _>(|| OneBinder::<0>),
    ];
    for status in outcomes.concat().into_iter().map(Result::unwrap_err) {
        assert_eq!(status.kind(), ParcelError::BadValue.into());
        assert!(status.message().contains(CLASSES[0]), "{status}");
    }
}

#[test]
fn subclass_is_a_result_receiver_on_every_route() {
    let outcomes = read_each_way::<ResultReceiver, _>(|| OneBinder::<1>);
    assert_eq!(outcomes, [const { Ok(()) }; 4]);
}

#[test]
fn of_androids_classes_only_subclasses_are_result_receivers() {
    for (class, expected) in [
        ("android.os.ResultReceiver", true),
        ("android.media.browse.MediaBrowser$2", true),
        ("android.widget.Editor$ImeResultReceiver", true),
        ("com.example.Done", true),
        ("android.content.IntentSender", false),
        ("android.media.session.MediaSession$Token", false),
        ("android.os.RemoteCallback", false),
        ("android.support.v4.os.ResultReceiver", false),
    ] {
        assert_eq!(ResultReceiver::reads_class(class), expected, "{class}");
    }
}
