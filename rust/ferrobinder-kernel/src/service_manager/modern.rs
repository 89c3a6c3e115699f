//! The service manager of API 30 and later, whose interface is AIDL.

use std::fmt;

use ferrobinder::{Binder, Deserialize, Parcel, ParcelReader, Status};

use super::numbering::{Method, Numbering};
use super::{DESCRIPTOR, probe};
use crate::Result;
use crate::connection::Connection;

#[derive(Clone)]
pub(super) struct Modern {
    pub(super) binder: Binder,
    pub(super) numbering: Numbering,
    pub(super) connection: &'static Connection,
}

impl Modern {
    pub(super) fn call<T>(
        &self,
        method: Method,
        write: impl FnOnce(&mut Parcel) -> Result<(), Status>,
        read: impl FnOnce(&mut ParcelReader<'_>) -> Result<T, Status>,
    ) -> Result<T> {
        let code = self.numbering.code(method).ok_or_else(|| {
            let message = format!("the service manager of this release lacks {method:?}");
            Status::unsupported_operation(message)
        })?;
        (self.binder.call(DESCRIPTOR, code, write, read))
            .map_err(|status| probe::explain(&self.binder, &self.connection.dialect, status))
    }

    /// Calls a method that takes a name and binders, and returns nothing.
    pub(super) fn tell(&self, method: Method, name: &str, binders: &[&Binder]) -> Result<()> {
        let write = |data: &mut Parcel| {
            data.write(name)?;
            binders.iter().try_for_each(|&binder| data.write(binder))
        };
        self.call(method, write, |_| Ok(()))
    }

    /// Calls a method that takes a name.
    pub(super) fn ask<T: Deserialize>(&self, method: Method, name: &str) -> Result<T> {
        self.call(method, |data| data.write(name), |reply| reply.read())
    }

    pub(super) fn add(&self, name: &str, service: &Binder, flags: i32) -> Result<()> {
        let write = |data: &mut Parcel| {
            let allow_isolated = false;
            data.write(name)?;
            data.write(service)?;
            data.write(&allow_isolated)?;
            data.write(&flags)
        };
        self.call(Method::AddService, write, |_| Ok(()))
    }

    pub(super) fn check(&self, name: &str) -> Result<Option<Binder>> {
        match self.numbering {
            Numbering::Android15 => {
                self.call(Method::CheckService2, |data| data.write(name), read_union)
            }
            _ => self.ask(Method::CheckService, name),
        }
    }
}

impl fmt::Debug for Modern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} at {:?}", self.numbering, self.binder)
    }
}

/// The union `Service`. Its first case is a binder, from QPR2 inside a parcelable; the second is
/// for sockets, and counts as absent.
fn read_union(reply: &mut ParcelReader<'_>) -> Result<Option<Binder>, Status> {
    let (_is_present, case): (bool, i32) = (reply.read()?, reply.read()?);
    if case != 0 {
        return reply.read::<Option<Binder>>().map(|_| None);
    }
    reply.clone().read().or_else(|_| match reply.read()? {
        true => reply.sized_read(|fields| fields.read()),
        false => Ok(None),
    })
}
