//! The generator of Kotlin, which must be of the same release as the library.

fn main() {
    uniffi::uniffi_bindgen_main();
}
