//! Calling a binder.

use super::handle::Node;
use super::serve::{code, serve_local};
use super::{Binder, Remotable, oversized};
use crate::parcel::format::WireFormat;
use crate::parcel::outlines::Outlines;
use crate::platform::{AsFd, borrow_fd};
use crate::{Parcel, ParcelReader, Result, Status, TransportError};

impl Binder {
    /// Calls a method the way AIDL does: the interface token goes before what `write` writes, and
    /// the exception header is checked before `read` reads the result.
    ///
    /// # Errors
    /// The service's exception, a [`TransportError`], or what `write` or `read` returns.
    #[inline]
    pub fn call<T>(
        &self,
        descriptor: &str,
        code: u32,
        write: impl FnOnce(&mut Parcel) -> Result<()>,
        read: impl FnOnce(&mut ParcelReader<'_>) -> Result<T>,
    ) -> Result<T> {
        self.call_outlined(descriptor, code, Outlines::UNKNOWN, write, read)
    }

    #[inline]
    pub(crate) fn call_outlined<T>(
        &self,
        descriptor: &str,
        code: u32,
        replies: Outlines,
        write: impl FnOnce(&mut Parcel) -> Result<()>,
        read: impl FnOnce(&mut ParcelReader<'_>) -> Result<T>,
    ) -> Result<T> {
        self.transact_outlined(code, replies, with_token(descriptor, write), |reply| {
            reply.read_exception().map_err(oversized::recognize)?;
            read(reply)
        })
    }

    /// Calls a `oneway` method the way AIDL does. See [`transact_oneway`](Self::transact_oneway).
    ///
    /// # Errors
    /// A [`TransportError`], or what `write` returns.
    #[inline]
    pub fn call_oneway(
        &self,
        descriptor: &str,
        code: u32,
        write: impl FnOnce(&mut Parcel) -> Result<()>,
    ) -> Result<()> {
        self.transact_oneway(code, with_token(descriptor, write))
    }

    /// Sends exactly what `write` writes, waits, and gives the whole reply to `read`.
    ///
    /// A service's exception is part of the reply: see [`ParcelReader::read_exception`].
    ///
    /// # Errors
    /// A [`TransportError`], or what `write` or `read` returns.
    #[inline]
    pub fn transact<T>(
        &self,
        code: u32,
        write: impl FnOnce(&mut Parcel) -> Result<()>,
        read: impl FnOnce(&mut ParcelReader<'_>) -> Result<T>,
    ) -> Result<T> {
        self.transact_outlined(code, Outlines::UNKNOWN, write, read)
    }

    #[inline]
    fn transact_outlined<T>(
        &self,
        code: u32,
        replies: Outlines,
        write: impl FnOnce(&mut Parcel) -> Result<()>,
        read: impl FnOnce(&mut ParcelReader<'_>) -> Result<T>,
    ) -> Result<T> {
        let mut data = self.new_parcel();
        write(&mut data)?;
        let (mut read, mut value) = (Some(read), None);
        self.send(code, &mut data, replies, &mut |reply| {
            value = read.take().map(|read| read(reply)).transpose()?;
            Ok(())
        })?;
        value.ok_or_else(|| Status::new(TransportError::Failed, "the transport gave no reply"))
    }

    /// Sends exactly what `write` writes, and does not wait for a reply.
    ///
    /// Calls to one binder arrive in order. As in Java, one in this process runs before this
    /// returns. Errors in the service are logged there, and never reach the caller.
    ///
    /// # Errors
    /// A [`TransportError`], or what `write` returns.
    pub fn transact_oneway(
        &self,
        code: u32,
        write: impl FnOnce(&mut Parcel) -> Result<()>,
    ) -> Result<()> {
        let mut data = self.new_parcel();
        write(&mut data)?;
        self.send_oneway(code, &mut data)
    }

    /// Checks that the object is alive and answers.
    ///
    /// # Errors
    /// A [`TransportError`], usually [`DeadObject`](TransportError::DeadObject).
    pub fn ping(&self) -> Result<()> {
        match self.node() {
            Node::Local { .. } => Ok(()),
            Node::Remote { proxy, .. } => proxy.ping(),
        }
    }

    /// The name of the object's interface, or "" if it has none. A proxy asks once.
    ///
    /// # Errors
    /// A [`TransportError`].
    pub fn descriptor(&self) -> Result<&str> {
        match self.node() {
            Node::Local { remotable, .. } => Ok(remotable.descriptor()),
            Node::Remote {
                proxy, descriptor, ..
            } => {
                if let Some(known) = descriptor.get() {
                    return Ok(known);
                }
                let asked = proxy.descriptor()?;
                Ok(descriptor.get_or_init(|| asked))
            }
        }
    }

    /// Has the service describe its state to `out`, as `dumpsys` does, and waits until it has.
    ///
    /// # Errors
    /// The service's exception, or a [`TransportError`].
    pub fn dump(&self, out: impl AsFd, args: &[&str]) -> Result<()> {
        let write = |data: &mut Parcel| {
            data.write(&borrow_fd(&out))?;
            data.write(args)
        };
        // Java replies with a header, and C++ with nothing.
        self.transact(code::DUMP, write, |reply| match reply.has_more_data() {
            true => reply.read_exception(),
            false => Ok(()),
        })
    }

    /// A second binder that the service offers, by which a vendor adds to a HAL's fixed interface.
    ///
    /// # Errors
    /// A [`TransportError`].
    pub fn extension(&self) -> Result<Option<Self>> {
        match self.transact(code::EXTENSION, |_| Ok(()), |reply| reply.read()) {
            // Binders before API 30 do not know the question, nor do Java's in this process.
            Err(status) if status.kind() == TransportError::UnknownTransaction.into() => Ok(None),
            answer => answer,
        }
    }

    #[inline]
    pub(crate) fn new_parcel(&self) -> Parcel {
        Parcel::with_format(match self.node() {
            Node::Local { .. } => WireFormat::local(),
            Node::Remote { format, .. } => format,
        })
    }

    pub(crate) fn send_oneway(&self, code: u32, data: &mut Parcel) -> Result<()> {
        match self.node() {
            Node::Local { remotable, .. } => {
                let reply = &mut self.new_parcel();
                reply.mark_like(data);
                serve_local(&**remotable, code, true, &mut data.reader(), reply)
            }
            Node::Remote { proxy, .. } => proxy.transact_oneway(code, data),
        }
    }

    #[inline]
    pub(crate) fn send(
        &self,
        code: u32,
        data: &mut Parcel,
        replies: Outlines,
        read: &mut dyn FnMut(&mut ParcelReader<'_>) -> Result<()>,
    ) -> Result<()> {
        match self.node() {
            Node::Local { remotable, .. } => send_local(&**remotable, code, data, read),
            Node::Remote { proxy, .. } => proxy.transact(code, data, replies, read),
        }
    }
}

/// Out of line, so that a call to a proxy stays small enough to inline.
#[inline(never)]
fn send_local(
    service: &dyn Remotable,
    code: u32,
    data: &Parcel,
    read: &mut dyn FnMut(&mut ParcelReader<'_>) -> Result<()>,
) -> Result<()> {
    let mut reply = Parcel::new();
    reply.mark_like(data);
    serve_local(service, code, false, &mut data.reader(), &mut reply)?;
    read(&mut reply.reader())
}

#[inline]
fn with_token(
    descriptor: &str,
    write: impl FnOnce(&mut Parcel) -> Result<()>,
) -> impl FnOnce(&mut Parcel) -> Result<()> {
    move |data| {
        data.write_interface_token(descriptor)?;
        write(data)
    }
}
