//! Bundles, and the tagged values in them.
#![no_main]

use ferrobinder::android::{Bundle, Value};
use ferrobinder_fuzz::Input;
use libfuzzer_sys::fuzz_target;

fuzz_target!(|input: &[u8]| {
    let [kind, style, _, _, bytes @ ..] = input else {
        return;
    };
    let mut parcel = Input::new(bytes, *style);
    match kind % 2 {
        // Once it may have changed, a bundle is written from its entries.
        0 => parcel.check::<Bundle>(|bundle| drop(bundle.entries_mut())),
        _ => parcel.check::<Value>(|value| {
            if let Value::ParcelableArray(array) = value {
                drop(array.split());
            }
        }),
    }
});
