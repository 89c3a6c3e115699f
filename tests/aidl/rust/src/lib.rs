//! Generated code, built as a library so that every lint and any doctest applies to it.

pub mod interop;

ferrobinder::include_aidl!();

/// The Rust type of a hand-written Java parcelable.
#[derive(Clone, Copy, Debug, PartialEq, ferrobinder::Parcelable)]
pub struct Celsius(pub f32);

/// Every construct again, with null wherever Java has it, and with its text in UTF-16.
pub mod retyped {
    include!(concat!(env!("OUT_DIR"), "/retyped.rs"));
}

/// The first version of a stable interface.
pub mod old {
    include!(concat!(env!("OUT_DIR"), "/old.rs"));
}

/// The second version of the interface in [`old`].
pub mod new {
    include!(concat!(env!("OUT_DIR"), "/new.rs"));
}
