//! The part of a binder that a transport provides.

use std::any::Any;
use std::fmt::Debug;

use super::serve::code;
use crate::parcel::format::WireFormat;
use crate::parcel::outlines::Outlines;
use crate::{Parcel, ParcelReader, Result, Stability};

/// A transport's way to an object outside this library.
#[expect(
    clippy::missing_errors_doc,
    reason = "each fails as the call on `Binder`"
)]
pub trait Proxy: Any + Debug + Send + Sync {
    /// The layout of the parcels that the object reads and writes.
    fn format(&self) -> &'static WireFormat;

    /// Sends `data`, which it may overwrite, and gives the reply to `read`.
    fn transact(
        &self,
        code: u32,
        data: &mut Parcel,
        replies: Outlines,
        read: &mut dyn FnMut(&mut ParcelReader<'_>) -> Result<()>,
    ) -> Result<()>;

    /// Sends `data`, which it may overwrite, and expects no reply.
    fn transact_oneway(&self, code: u32, data: &mut Parcel) -> Result<()>;

    /// Checks that the object is alive.
    fn ping(&self) -> Result<()> {
        let mut data = Parcel::with_format(self.format());
        self.transact(code::PING, &mut data, Outlines::PLAIN, &mut |_| Ok(()))
    }

    /// Asks for the object's descriptor.
    fn descriptor(&self) -> Result<String> {
        let mut data = Parcel::with_format(self.format());
        let mut descriptor: Option<String> = None;
        self.transact(code::INTERFACE, &mut data, Outlines::PLAIN, &mut |reply| {
            descriptor = reply.read()?;
            Ok(())
        })?;
        Ok(descriptor.unwrap_or_default())
    }

    /// What the object arrived with.
    fn stability(&self) -> Stability {
        Stability::Local
    }

    /// From now until the proxy is dropped, has `report_death` called when the object dies.
    /// Called before every link, so a repeat must do no harm.
    fn watch_for_death(&self) -> Result<()>;
}
