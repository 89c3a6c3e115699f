//! What a generated `FooClient` holds.
//!
//! A trait with an `async fn` has no `dyn`, so that struct stands for the interface on both sides.
//! Calls to a service in the same library go through a parcel too, and so behave as any other.

use std::fmt;
use std::sync::Arc;

#[cfg(feature = "async")]
use super::futures::Futures;
use crate::__generated::Callee;
use crate::parcel::outlines::Outlines;
use crate::{Binder, Interface, Parcel, ParcelReader, Result, Status, StubBuilder};

/// Runs the method with a code, unless that is an `async fn`.
pub trait Dispatch<T>:
    Fn(&T, u32, &mut ParcelReader<'_>, &mut Parcel) -> Result<()> + Send + Sync + 'static
{
}

impl<T, F> Dispatch<T> for F where
    F: Fn(&T, u32, &mut ParcelReader<'_>, &mut Parcel) -> Result<()> + Send + Sync + 'static
{
}

type Methods = dyn Fn(u32, &mut ParcelReader<'_>, &mut Parcel) -> Result<()> + Send + Sync;

/// A binder to call or, inside a stub, the service.
pub struct Endpoint<I>(pub(super) Side<I>);

pub(super) enum Side<I> {
    Client(Callee<I>),
    Service(Box<Methods>),
    #[cfg(feature = "async")]
    AsyncService(Box<Methods>, Futures),
}

impl<I: Interface> Endpoint<I> {
    /// Calls `binder`.
    pub fn calling(binder: Binder) -> Self {
        Self(Side::Client(binder.into()))
    }

    /// What to call through.
    #[inline]
    pub fn callee(&self) -> &Callee<I> {
        match &self.0 {
            Side::Client(callee) => callee,
            _ => unreachable!("only its stub holds a service"),
        }
    }

    /// Runs a method. `owner` holds this endpoint, and is how cancellation knows the service.
    #[inline]
    #[cfg_attr(not(feature = "async"), expect(unused_variables))]
    pub fn serve(
        &self,
        owner: &I,
        code: u32,
        data: &mut ParcelReader<'_>,
        reply: &mut Parcel,
    ) -> Result<()> {
        match &self.0 {
            Side::Client(_) => Err(Status::unknown_transaction()),
            Side::Service(methods) => methods(code, data, reply),
            #[cfg(feature = "async")]
            Side::AsyncService(methods, futures) => {
                let address = std::ptr::from_ref(owner).addr();
                match futures.serve(address, code, data, reply)? {
                    true => Ok(()),
                    false => methods(code, data, reply),
                }
            }
        }
    }
}

/// What the compiler in `build.rs` has said of an interface, if it has run.
pub const fn outlines(known: Option<&'static str>) -> &'static str {
    match known {
        Some(outlines) => outlines,
        None => Outlines::UNKNOWN.0,
    }
}

/// Starts a stub that gives each call to `dispatch`.
pub fn builder<I: Interface, T: Send + Sync + 'static>(
    service: T,
    wrap: fn(Endpoint<I>) -> I,
    dispatch: impl Dispatch<T>,
) -> StubBuilder<I, T> {
    StubBuilder::new(service, |service| {
        Arc::new(wrap(Endpoint(Side::Service(methods(service, dispatch)))))
    })
}

pub(super) fn methods<T: Send + Sync + 'static>(
    service: Arc<T>,
    dispatch: impl Dispatch<T>,
) -> Box<Methods> {
    Box::new(move |code, data, reply| dispatch(&service, code, data, reply))
}

impl<I: Interface, T: Send + Sync + 'static> StubBuilder<I, T> {
    /// Gives `#[enforce_permission]` someone to ask.
    #[doc(hidden)]
    pub fn __guarded_by(
        self,
        has_permission: impl Fn(crate::Caller, &str) -> bool + Send + Sync + 'static,
    ) -> Self {
        self.guarded_by(Box::new(has_permission))
    }
}

impl<I> fmt::Debug for Endpoint<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Side::Client(callee) => callee.fmt(f),
            _ => f.write_str("Service"),
        }
    }
}

/// A macro cannot see this crate's features, so it leaves the choice to this one.
#[cfg(feature = "async")]
#[doc(hidden)]
#[macro_export]
macro_rules! __if_async {
    ({ $($with:tt)* } else { $($without:tt)* }) => { $($with)* };
}

/// A macro cannot see this crate's features, so it leaves the choice to this one.
#[cfg(not(feature = "async"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __if_async {
    ({ $($with:tt)* } else { $($without:tt)* }) => { $($without)* };
}
