//! What a proxy calls through.

use std::fmt;
use std::marker::PhantomData;

use crate::parcel::outlines::Outlines;
use crate::{Binder, Interface, Parcel, ParcelReader, Result};

/// A binder that is called as an `I`.
pub struct Callee<I: ?Sized>(Binder, PhantomData<fn(&I)>);

impl<I: Interface + ?Sized> Callee<I> {
    /// [`Binder::call`].
    ///
    /// # Errors
    /// As that.
    #[inline]
    pub fn call<T>(
        &self,
        code: u32,
        write: impl FnOnce(&mut Parcel) -> Result<()>,
        read: impl FnOnce(&mut ParcelReader<'_>) -> Result<T>,
    ) -> Result<T> {
        let replies = Outlines(I::REPLY_OUTLINES);
        (self.0).call_outlined(I::DESCRIPTOR, code, replies, Self::marking(write), read)
    }

    /// [`Binder::call_oneway`].
    ///
    /// # Errors
    /// As that.
    #[inline]
    pub fn call_oneway(
        &self,
        code: u32,
        write: impl FnOnce(&mut Parcel) -> Result<()>,
    ) -> Result<()> {
        self.0
            .call_oneway(I::DESCRIPTOR, code, Self::marking(write))
    }

    #[inline]
    fn marking(
        write: impl FnOnce(&mut Parcel) -> Result<()>,
    ) -> impl FnOnce(&mut Parcel) -> Result<()> {
        move |data| {
            if I::IS_SENSITIVE {
                data.mark_sensitive();
            }
            write(data)
        }
    }
}

impl<I: ?Sized> From<Binder> for Callee<I> {
    fn from(binder: Binder) -> Self {
        Self(binder, PhantomData)
    }
}

impl<I: ?Sized> Clone for Callee<I> {
    fn clone(&self) -> Self {
        self.0.clone().into()
    }
}

impl<I: ?Sized> fmt::Debug for Callee<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
