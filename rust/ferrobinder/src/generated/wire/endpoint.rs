//! What a generated `FooClient` holds.
//!
//! A trait with an `async fn` has no `dyn`, so that struct stands for the interface on both sides.
//! Calls to a service in the same library go through a parcel too, and so behave as any other.

use std::sync::Arc;
use std::{fmt, ptr};

use crate::__generated::Callee;
use crate::parcel::outlines::Outlines;
use crate::{Binder, Interface, Parcel, ParcelReader, Result, Status, StubBuilder};

type Dispatch =
    dyn Fn(Incoming, &mut ParcelReader<'_>, &mut Parcel) -> Result<()> + Send + Sync + 'static;

/// A binder to call or, inside a stub, the service.
pub struct Endpoint<I>(Side<I>);

enum Side<I> {
    Client(Callee<I>),
    Service(Box<Dispatch>),
}

/// A call that a service is to run.
#[derive(Clone, Copy, Debug)]
pub struct Incoming {
    /// The method.
    pub code: u32,
    /// How cancellation knows the service.
    #[cfg_attr(not(feature = "async"), expect(dead_code))]
    address: usize,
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
            Side::Service(_) => unreachable!("only its stub holds a service"),
        }
    }

    /// Runs a method. `owner` holds this endpoint.
    #[inline]
    pub fn serve(
        &self,
        owner: &I,
        code: u32,
        data: &mut ParcelReader<'_>,
        reply: &mut Parcel,
    ) -> Result<()> {
        let address = ptr::from_ref(owner).addr();
        match &self.0 {
            Side::Service(dispatch) => dispatch(Incoming { code, address }, data, reply),
            Side::Client(_) => Err(Status::unknown_transaction()),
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
    dispatch: impl Fn(&T, Incoming, &mut ParcelReader<'_>, &mut Parcel) -> Result<()>
    + Send
    + Sync
    + 'static,
) -> StubBuilder<I, T> {
    StubBuilder::new(service, |service| {
        Arc::new(wrap(Endpoint(Side::Service(Box::new(
            move |call, data, reply| dispatch(&service, call, data, reply),
        )))))
    })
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

#[cfg(feature = "async")]
impl Incoming {
    /// Polls the method's future on this thread, until it is done or the call is cancelled.
    pub fn block_on<T>(
        self,
        executor: &dyn crate::asynchronous::Executor,
        future: impl Future<Output = T>,
    ) -> Result<T> {
        crate::asynchronous::block_on(executor, self.address, future)
    }
}

impl<I> fmt::Debug for Endpoint<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Side::Client(callee) => callee.fmt(f),
            Side::Service(_) => f.write_str("Service"),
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
