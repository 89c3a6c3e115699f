//! The steps that the kernel transport puts around the core's serving of a call.

use std::fs::File;
use std::io::Write;

use ferrobinder::__transport::{self as transport, OwnedFd, Transaction, code};
use ferrobinder::{Binder, Parcel, ParcelReader, Remotable, Result, Status};

/// A service that sees every transaction from the driver, Binder's own included.
pub trait Intercept: Send + Sync + 'static {
    /// Its interface's name.
    fn descriptor(&self) -> &str;

    /// Takes the place of the core's `serve`.
    ///
    /// # Errors
    /// One that goes out as a status code, in place of a reply.
    fn serve(
        &self,
        transaction: Transaction,
        data: &mut ParcelReader<'_>,
        reply: &mut Parcel,
    ) -> Result<()>;
}

/// Makes `service` a binder, which only other processes can call.
pub fn intercepting(service: impl Intercept) -> Binder {
    Binder::new(Intercepting(Box::new(service)))
}

struct Intercepting(Box<dyn Intercept>);

impl Remotable for Intercepting {
    fn descriptor(&self) -> &str {
        self.0.descriptor()
    }

    fn on_transact(&self, _: u32, _: &mut ParcelReader<'_>, _: &mut Parcel) -> Result<()> {
        Err(Status::unknown_transaction())
    }
}

#[inline]
pub(crate) fn serve(
    target: &Binder,
    transaction: Transaction,
    data: &mut ParcelReader<'_>,
    reply: &mut Parcel,
) -> Result<()> {
    match target.as_local() {
        Some(Intercepting(service)) => {
            transport::catch_panic(|| service.serve(transaction, data, reply))?
        }
        None if transaction.code == code::DUMP => dump(target, transaction, data, reply),
        None => transport::serve(target, transaction, data, reply),
    }
}

/// `dumpsys` reads no reply, so a failure is also written where the dump would have gone.
#[cold]
fn dump(
    target: &Binder,
    transaction: Transaction,
    data: &mut ParcelReader<'_>,
    reply: &mut Parcel,
) -> Result<()> {
    let out = data.clone().read::<OwnedFd>();
    transport::serve(target, transaction, data, reply)?;
    let mut answer = reply.reader();
    if answer.has_more_data()
        && let (Err(status), Ok(out)) = (answer.read_exception(), out)
    {
        // The failure may be that nobody reads.
        let _ = File::from(out).write_all(format!("Cannot dump: {status}\n").as_bytes());
    }
    Ok(())
}
