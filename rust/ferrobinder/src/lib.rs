//! Android Binder in Rust: parcels, services and proxies.
//!
//! This crate knows no transport. `ferrobinder-jni` carries a [`Binder`] to and from Java in an
//! app, and `ferrobinder-kernel` carries it over the driver in a native process.
//!
//! Most services come from AIDL, through `ferrobinder-aidl` and [`include_aidl!`]. One with raw
//! transaction codes implements [`Remotable`]:
//!
//! ```
//! use ferrobinder::{Binder, Parcel, ParcelReader, Remotable, Result, Status};
//!
//! const DESCRIPTOR: &str = "com.example.Doubler";
//! const DOUBLE: u32 = 1;
//!
//! struct Doubler;
//!
//! impl Remotable for Doubler {
//!     fn descriptor(&self) -> &str {
//!         DESCRIPTOR
//!     }
//!
//!     fn on_transact(&self, code: u32, data: &mut ParcelReader, reply: &mut Parcel) -> Result<()> {
//!         if code != DOUBLE {
//!             return Err(Status::unknown_transaction());
//!         }
//!         data.enforce_interface(DESCRIPTOR)?;
//!         let value: i32 = data.read()?;
//!         reply.write_no_exception();
//!         reply.write(&value.wrapping_mul(2))
//!     }
//! }
//!
//! let binder = Binder::new(Doubler);
//! let doubled: i32 = binder.call(DESCRIPTOR, DOUBLE, |data| data.write(&21), |reply| reply.read())?;
//! assert_eq!(doubled, 42);
//! # Ok::<(), Status>(())
//! ```
//!
//! On macOS and Windows, a service compiles and its tests can call it within the process. On
//! Windows, read `OwnedHandle`, `BorrowedHandle` and `AsHandle` for `OwnedFd`, `BorrowedFd` and
//! `AsFd`.
#![deny(unsafe_code)]

pub mod android;
#[cfg(feature = "async")]
pub mod asynchronous;
mod binder;
mod blob;
mod cancellation;
mod parcel;
mod platform;
mod status;
mod stream;
mod threads;

#[doc(hidden)]
#[path = "generated.rs"]
pub mod __generated;
#[doc(hidden)]
#[path = "transport.rs"]
pub mod __transport;

pub use binder::{
    Binder, Caller, DeathLink, Interface, Listeners, Remotable, ShellCommand, Stability, Strong,
    StubBuilder, Weak, WeakBinder,
};
pub use blob::Blob;
pub use cancellation::is_call_cancelled;
#[cfg(feature = "derive")]
pub use ferrobinder_derive::{Data, Exception, Parcelable, interface};
pub use parcel::{
    Deserialize, Nullable, Parcel, ParcelFileDescriptor, ParcelReader, Parcelable, Serialize,
    String8, String16,
};
pub use status::{ExceptionCode, ParcelError, Result, Status, StatusKind, TransportError};
pub use stream::{Items, Stream};

/// Includes the code that `ferrobinder_aidl::Builder` generated in `build.rs`.
///
/// Each AIDL package becomes a module at the place of the call.
#[macro_export]
macro_rules! include_aidl {
    () => {
        ::core::include!(::core::concat!(::core::env!("OUT_DIR"), "/aidl.rs"));
    };
}
