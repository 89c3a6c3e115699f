//! Headers, containers and generated types.
#![no_main]

use std::collections::BTreeMap;

use aidl_tests::data::{Color, Defaults, Handles, Shape, Tree};
use aidl_tests::foreign::Plugin;
use ferrobinder::__generated::{read_slice, read_texts};
use ferrobinder::android::{CharSequence, ComponentName, Message, Uri};
use ferrobinder::{Binder, ParcelFileDescriptor, String8, String16};
use ferrobinder_fuzz::Input;
use libfuzzer_sys::fuzz_target;

fuzz_target!(|input: &[u8]| {
    let [kind, style, _, _, bytes @ ..] = input else {
        return;
    };
    let mut parcel = Input::new(bytes, *style);
    match kind {
        0 => parcel.check::<Vec<Option<Defaults>>>(|_| {}),
        1 => parcel.check::<Handles>(|_| {}),
        2 => parcel.check::<Shape>(|_| {}),
        3 => parcel.check::<Tree>(|_| {}),
        4 => parcel.check::<Plugin>(|_| {}),
        5 => parcel.check::<BTreeMap<String, Vec<Option<String>>>>(|_| {}),
        6 => parcel.check::<(String8, (String16, Vec<Color>))>(|_| {}),
        7 => parcel.check::<(Vec<u8>, (Vec<f64>, Vec<bool>))>(|_| {}),
        8 => parcel.check::<Vec<(Option<Binder>, Option<ParcelFileDescriptor>)>>(|_| {}),
        9 => parcel.check::<Message>(|_| {}),
        10 => parcel.check::<Uri>(|_| {}),
        11 => parcel.check::<(CharSequence, ComponentName)>(|_| {}),
        12 => check_lent_arguments(&parcel),
        13 => drop(parcel.reader().enforce_interface("a.I")),
        _ => drop(parcel.reader().read_exception()),
    }
});

/// A stub lends its service the same values that it would otherwise copy.
fn check_lent_arguments(parcel: &Input) {
    let mut data = parcel.reader();
    let lent = (|| {
        let texts = read_texts(&mut data, "texts").ok()?.to_vec();
        let bytes = read_slice::<u8>(&mut data, "bytes").ok()?.to_vec();
        let numbers = read_slice::<i32>(&mut data, "numbers").ok()?.to_vec();
        Some((texts, (bytes, numbers)))
    })();
    assert_eq!(lent, parcel.reader().read().ok());
}
