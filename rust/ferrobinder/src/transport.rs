//! What a transport needs from the core, and what it must provide.
//!
//! Only ferrobinder's own transports use this module. It may change in any release.

use crate::android::JavaParcelable;
#[cfg(feature = "async")]
pub use crate::asynchronous::eager::serve_step;
pub use crate::binder::features::Features;
pub use crate::binder::oneway_log::log_oneway_failure;
pub use crate::binder::oversized::{is_oversized, refuse_oversized};
pub use crate::binder::panic::{catch_panic, catch_transport_panic, log_failure};
pub use crate::binder::proxy::Proxy;
pub use crate::binder::security_context::enter_security_context;
pub use crate::binder::serve::{Transaction, code, serve};
pub use crate::binder::shell::RESULT_RECEIVER;
pub use crate::binder::stability::{stability_level, stability_of_level};
pub use crate::binder::stack::{OUT_OF_STACK, has_stack_for_call};
pub use crate::parcel::format::{FrameworkFormat, NULL_BINDER_TYPE, WireFormat};
pub use crate::parcel::jvm::{Creator, Jvm, Mirror, install_jvm};
pub use crate::parcel::object::{Object, PlacedObject};
pub use crate::parcel::outlines::Outlines;
pub use crate::parcel::rpc::{RPC_BINDER_WORDS, RpcFormat};
pub use crate::platform::OwnedFd;
use crate::{Binder, Caller, Parcel, ParcelReader, Result, Status};

/// Declines a step of an eager call, since no method here is async.
///
/// # Errors
/// Always.
#[cfg(not(feature = "async"))]
pub fn serve_step(
    _: &Binder,
    _: Transaction,
    _: u32,
    _: &mut ParcelReader<'_>,
    _: &mut Parcel,
) -> Result<()> {
    Err(Status::unknown_transaction())
}

/// Wraps a transport's proxy. The transport keeps to one `Binder` per remote object.
pub fn binder_from_proxy(proxy: impl Proxy) -> Binder {
    Binder::from_proxy(Box::new(proxy))
}

/// The proxy behind `binder`, if it is a `P`.
pub fn proxy_of<P: Proxy>(binder: &Binder) -> Option<&P> {
    binder.as_proxy()
}

/// A non-zero number that no other binder has while `binder`, or a weak handle to it, lives.
pub fn binder_id(binder: &Binder) -> usize {
    binder.id()
}

/// Where the arguments of `binder`'s methods have objects.
pub fn argument_outlines(binder: &Binder) -> Outlines {
    binder.argument_outlines()
}

/// Runs the death recipients of a proxy, once however often it is called.
pub fn report_death(binder: &Binder) {
    binder.report_death();
}

/// The identity that the transport vouches for. A `pid` of 0 means that it is unknown.
pub fn caller(pid: u32, uid: u32) -> Caller {
    Caller::new(pid, uid)
}

/// An empty parcel in `format`.
#[inline]
pub fn new_parcel(format: &'static WireFormat) -> Parcel {
    Parcel::with_format(format)
}

/// A parcel's words and objects, for a transport to fill or to flatten in place.
#[inline]
pub fn parts_mut(parcel: &mut Parcel) -> (&mut Vec<u32>, &mut Vec<PlacedObject>) {
    parcel.parts_mut()
}

/// Whether the call or reply goes with `TF_CLEAR_BUF`, and the transport zeroes its own copies.
#[inline]
pub fn is_sensitive(parcel: &Parcel) -> bool {
    parcel.is_sensitive()
}

/// Makes room for `count` more words, leaving no copy of a sensitive parcel as its `Vec` would.
#[inline]
pub fn make_room(parcel: &mut Parcel, count: usize) {
    parcel.with_room(count);
}

/// Records the `status_t` that `status` was made of.
pub fn with_status_t(mut status: Status, status_t: i32) -> Status {
    status.set_status_t(status_t);
    status
}

/// Comes after a transport has replaced a parcel's contents.
#[inline]
pub fn forget_mirror(parcel: &mut Parcel) {
    parcel.forget_mirror();
}

/// Reads received words in place. `objects` are in order, and overlap neither each other nor the
/// end of `words`.
#[inline]
pub fn new_reader<'a>(
    words: &'a [u32],
    objects: &'a [PlacedObject],
    format: &'static WireFormat,
) -> ParcelReader<'a> {
    ParcelReader::new(words, objects, format)
}

/// Copies all that `reader` has left, for a tool that shows a parcel whose layout it does not know.
pub fn copy_rest(reader: &mut ParcelReader<'_>) -> Parcel {
    let mut copy = Parcel::with_format(reader.format());
    copy.append_rest(reader);
    copy
}

/// Java's `writeParcelable`.
///
/// # Errors
/// If `parcel` is laid out for another release.
pub fn write_parcelable(parcel: &mut Parcel, value: &JavaParcelable) -> Result<()> {
    value.write_named(parcel)
}

/// Reads a parcel that holds one `writeParcelable` and nothing else.
///
/// # Errors
/// If the parcel does not start with a string.
pub fn read_parcelable(parcel: &Parcel) -> Result<Option<JavaParcelable>> {
    JavaParcelable::read_rest(&mut parcel.reader())
}
