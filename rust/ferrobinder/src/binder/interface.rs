//! Binders with a type.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::marker::PhantomData;
use std::ops::Deref;
use std::sync::Arc;

use super::permissions::Permissions;
use super::stub::Stub;
use super::{Binder, WeakBinder};
#[cfg(feature = "async")]
use crate::asynchronous::eager::Begun;
use crate::parcel::outlines::Outlines;
use crate::{Parcel, ParcelError, ParcelReader, Result, Stability, Status};

/// Ties an AIDL interface's trait to its proxy and its stub. Generated for each `dyn IFoo`, and
/// for the `FooClient` of each trait with `#[interface]`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a Binder interface",
    note = "write `Strong<FooClient>` for a trait `Foo` with `#[interface]`, and `Strong<dyn IFoo>` for AIDL's"
)]
pub trait Interface: Send + Sync + 'static {
    /// The interface's name on the wire.
    const DESCRIPTOR: &'static str;

    /// Where its calls have binders and descriptors.
    #[doc(hidden)]
    const ARGUMENT_OUTLINES: &'static str = Outlines::UNKNOWN.0;

    /// Where its replies have them.
    #[doc(hidden)]
    const REPLY_OUTLINES: &'static str = Outlines::UNKNOWN.0;

    /// What its stubs are marked with.
    #[doc(hidden)]
    const STABILITY: Stability = Stability::Local;

    /// Whether it has `@SensitiveData`.
    #[doc(hidden)]
    const IS_SENSITIVE: bool = false;

    /// Whether a service in this library is called with no parcel.
    #[doc(hidden)]
    const IS_CALLED_DIRECTLY: bool = true;

    /// Makes the object that turns method calls into transactions on `binder`.
    #[doc(hidden)]
    fn new_proxy(binder: Binder) -> Arc<Self>;

    /// What `@EnforcePermission` demands of whoever calls the method `code`.
    #[doc(hidden)]
    #[inline]
    fn permissions(code: u32) -> Option<Permissions> {
        let _ = code;
        None
    }

    /// Turns a transaction into a method call. The token has been checked, and the reply's header
    /// written.
    #[doc(hidden)]
    fn on_transact(
        service: &Self,
        code: u32,
        data: &mut ParcelReader<'_>,
        reply: &mut Parcel,
    ) -> Result<()>;

    /// As that, for a thread that must not block. Only a trait's `async fn` can be served so.
    #[cfg(feature = "async")]
    #[doc(hidden)]
    fn begin(_: &Self, _: u32, _: &mut ParcelReader<'_>, _: &mut Parcel) -> Result<Begun> {
        Ok(Begun::Declined)
    }
}

/// A [`Binder`] seen as the interface `I`, whose methods it has.
///
/// If the service lives in this library, they are direct calls with no parcel, unless it
/// is restricted, enforces permissions, or is of a trait with `#[interface]`.
pub struct Strong<I: Interface + ?Sized> {
    binder: Binder,
    object: Arc<I>,
}

/// A reference to a [`Strong`] that does not keep it alive. See [`WeakBinder`].
pub struct Weak<I: Interface + ?Sized> {
    binder: WeakBinder,
    interface: PhantomData<fn() -> Arc<I>>,
}

impl Binder {
    /// Views this binder as the interface `I`: the service itself if it is local, else a proxy.
    ///
    /// # Errors
    /// [`ParcelError::WrongInterface`] if the object names another interface, or a
    /// [`TransportError`](crate::TransportError) if it cannot be asked.
    pub fn into_interface<I: Interface + ?Sized>(self) -> Result<Strong<I>> {
        match self.descriptor()? {
            // A hand-written Java `Binder` often names no interface, yet checks the token.
            found if found == I::DESCRIPTOR || found.is_empty() => Ok(Strong::cast(self)),
            found => Err(Status::new(
                ParcelError::WrongInterface,
                format!("the binder is a `{found}`, not a `{}`", I::DESCRIPTOR),
            )),
        }
    }
}

impl<I: Interface + ?Sized> Strong<I> {
    /// The binder without its type.
    pub fn as_binder(&self) -> &Binder {
        &self.binder
    }

    /// A reference that does not keep the object alive.
    ///
    /// Not a method, so that it cannot hide one of the interface's.
    pub fn downgrade(this: &Self) -> Weak<I> {
        Weak {
            binder: this.binder.downgrade(),
            interface: PhantomData,
        }
    }

    pub(crate) fn cast(binder: Binder) -> Self {
        let object = match binder.as_local::<Stub<I>>() {
            // A direct call would pass by the stub, which is what enforces permissions.
            Some(stub) if I::IS_CALLED_DIRECTLY && stub.has_permission.is_none() => {
                Arc::clone(&stub.service)
            }
            _ => I::new_proxy(binder.clone()),
        };
        Self { binder, object }
    }
}

impl<I: Interface + ?Sized> Weak<I> {
    /// The object, if it is still alive.
    pub fn upgrade(&self) -> Option<Strong<I>> {
        self.binder.upgrade().map(Strong::cast)
    }
}

impl<I: Interface + ?Sized> Deref for Strong<I> {
    type Target = I;

    fn deref(&self) -> &I {
        &self.object
    }
}

impl<I: Interface + ?Sized> From<Strong<I>> for Binder {
    fn from(strong: Strong<I>) -> Self {
        strong.binder
    }
}

impl<I: Interface + ?Sized> Clone for Strong<I> {
    fn clone(&self) -> Self {
        Self {
            binder: self.binder.clone(),
            object: Arc::clone(&self.object),
        }
    }
}

impl<I: Interface + ?Sized> Clone for Weak<I> {
    fn clone(&self) -> Self {
        Self {
            binder: self.binder.clone(),
            interface: PhantomData,
        }
    }
}

impl<I: Interface + ?Sized> PartialEq for Strong<I> {
    fn eq(&self, other: &Self) -> bool {
        self.binder == other.binder
    }
}

impl<I: Interface + ?Sized> Eq for Strong<I> {}

impl<I: Interface + ?Sized> Hash for Strong<I> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.binder.hash(state);
    }
}

impl<I: Interface + ?Sized> fmt::Debug for Strong<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Strong<{}>({:?})", I::DESCRIPTOR, self.binder)
    }
}

impl<I: Interface + ?Sized> fmt::Debug for Weak<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Weak<{}>", I::DESCRIPTOR)
    }
}
