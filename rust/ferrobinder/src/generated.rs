//! What only generated code needs. Nothing else may use this module.

#[path = "generated/callee.rs"]
mod callee;
#[path = "generated/enums.rs"]
mod enums;
#[path = "generated/holders.rs"]
mod holders;
#[path = "generated/layouts.rs"]
mod layouts;
#[path = "generated/out_arrays.rs"]
mod out_arrays;
#[path = "generated/parcelables.rs"]
mod parcelables;
#[path = "generated/safe_parcel.rs"]
mod safe_parcel;
#[path = "generated/safe_values.rs"]
mod safe_values;
#[path = "generated/texts.rs"]
mod texts;
#[path = "generated/wiped.rs"]
mod wiped;
#[path = "generated/wire/mod.rs"]
pub mod wire;

pub use callee::Callee;
pub use enums::{debug_enum, read_byte_enums, write_byte_enums};
pub use holders::{read_holder, write_holder};
pub use layouts::{Layout, Typed, WriteBundle, WriteParcelable, WriteToParcel};
pub use out_arrays::{
    read_nullable_out_array, read_out_array, write_nullable_out_length, write_out_length,
};
pub use parcelables::{read_field, read_opaque, unknown_variant, write_opaque, write_variant};
pub use safe_parcel::{SafeField, read_safe_parcel, write_safe_parcel};
pub use texts::{Texts, read_texts};
pub use wiped::Wiped;

#[cfg(feature = "async")]
pub use crate::asynchronous::generated::{call_async, call_oneway_async};
pub use crate::binder::permissions::Permissions;
pub use crate::platform::OwnedFd;

use crate::{
    Caller, Deserialize, Interface, ParcelError, ParcelReader, Result, Status, StubBuilder,
};

/// Reads a value, and names `place` in the error: an argument, a field or a result.
///
/// # Errors
/// If the parcel holds no `T` here.
#[inline]
pub fn read<T: Deserialize>(reader: &mut ParcelReader<'_>, place: &str) -> Result<T> {
    reader.read().map_err(|status| status.at(place))
}

/// Like [`read`], for an array of bytes or of 32-bit numbers, which stays where it is.
///
/// # Errors
/// If the parcel holds no array here.
#[inline]
pub fn read_slice<'a, T: bytemuck::Pod>(
    reader: &mut ParcelReader<'a>,
    place: &str,
) -> Result<&'a [T]> {
    const { assert!(align_of::<T>() <= align_of::<u32>()) };
    let length = reader.take_length("an array");
    let bytes = length.and_then(|length| reader.take_bytes(length.saturating_mul(size_of::<T>())));
    (bytes.map(bytemuck::cast_slice)).map_err(|status| status.at(place))
}

/// Java's `enforceNoDataAvail`.
///
/// # Errors
/// If data follows the arguments of `method`.
#[inline]
pub fn expect_end(data: &ParcelReader<'_>, method: &str) -> Result<()> {
    match data.remaining_words() {
        0 => Ok(()),
        _ if crate::cancellation::is_ticket(data) => Ok(()),
        words => Err(leftovers(words * size_of::<u32>(), method)),
    }
}

#[cold]
fn leftovers(bytes: usize, method: &str) -> Status {
    let message = format!("{bytes} bytes are left after the arguments of `{method}`");
    Status::new(ParcelError::BadLength, message)
}

/// Starts a stub for `service`. `upcast` is `|service| service`, which only compiles where `I`
/// is a known `dyn` type.
pub fn stub_builder<I: Interface + ?Sized, T: Send + Sync + 'static>(
    service: T,
    upcast: fn(std::sync::Arc<T>) -> std::sync::Arc<I>,
) -> StubBuilder<I, T> {
    StubBuilder::new(service, upcast)
}

/// Like [`stub_builder`], for an interface with `@EnforcePermission`.
pub fn guarded_stub_builder<I: Interface + ?Sized, T: Send + Sync + 'static>(
    service: T,
    upcast: fn(std::sync::Arc<T>) -> std::sync::Arc<I>,
    has_permission: impl Fn(Caller, &str) -> bool + Send + Sync + 'static,
) -> StubBuilder<I, T> {
    StubBuilder::new(service, upcast).guarded_by(Box::new(has_permission))
}
