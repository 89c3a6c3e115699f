//! Handling an incoming transaction, the same way for every transport.

use std::fs::File;
use std::io::{BufWriter, Write};

use super::handle::Node;
use super::oneway_log::log_oneway_failure;
use super::panic::{catch_panic, for_caller, log_failure};
use super::{Binder, Caller, Remotable, shell};
use crate::platform::OwnedFd;
use crate::{Parcel, ParcelReader, Result, Status, TransportError};

/// The transaction codes that Binder itself defines.
pub mod code {
    /// The codes that an interface may use.
    pub const CALLS: std::ops::RangeInclusive<u32> = 1..=0x00ff_ffff;
    /// Is the object alive?
    pub const PING: u32 = u32::from_be_bytes(*b"_PNG");
    /// What is its descriptor?
    pub const INTERFACE: u32 = u32::from_be_bytes(*b"_NTF");
    /// Write your state to this descriptor.
    pub const DUMP: u32 = u32::from_be_bytes(*b"_DMP");
    /// Run this command of the shell.
    pub const SHELL_COMMAND: u32 = u32::from_be_bytes(*b"_CMD");
    /// A system property has changed.
    pub const SYSTEM_PROPERTIES: u32 = u32::from_be_bytes(*b"_SPR");
    /// Which binder extends this one?
    pub const EXTENSION: u32 = u32::from_be_bytes(*b"_EXT");
    /// Which process is it in?
    pub const DEBUG_PID: u32 = u32::from_be_bytes(*b"_PID");
}

/// What a transport knows of a call, apart from its data.
#[derive(Clone, Copy, Debug)]
pub struct Transaction {
    /// The method.
    pub code: u32,
    /// Whether the caller expects no reply.
    pub oneway: bool,
    /// Who calls.
    pub caller: Caller,
}

/// Delivers a transaction to `binder`: runs it, or passes it on if `binder` is a proxy.
///
/// A service's error or panic becomes an exception in `reply`. For a sensitive call, the transport
/// marks `reply` first.
///
/// # Errors
/// A [`TransportError`], if the code is unknown or passing it on failed. `reply` is then empty.
#[inline]
pub fn serve(
    binder: &Binder,
    transaction: Transaction,
    data: &mut ParcelReader<'_>,
    reply: &mut Parcel,
) -> Result<()> {
    let Transaction { code, oneway, .. } = transaction;
    match binder.node() {
        Node::Local { remotable, .. } => {
            let _scope = transaction.caller.enter();
            serve_local(&**remotable, code, oneway, data, reply)
        }
        Node::Remote { .. } => forward(binder, transaction, data, reply),
    }
}

fn forward(
    binder: &Binder,
    Transaction { code, oneway, .. }: Transaction,
    data: &mut ParcelReader<'_>,
    reply: &mut Parcel,
) -> Result<()> {
    let is_sensitive = reply.is_sensitive();
    let copy = |from: &mut ParcelReader<'_>, to: &mut Parcel| {
        from.format().check_passes_to(to.format())?;
        if is_sensitive {
            to.mark_sensitive();
        }
        to.append_rest(from);
        Ok(())
    };
    match code {
        // A Java object in this process answers these two by its methods, not as transactions.
        code::PING => binder.ping(),
        code::INTERFACE => reply.write(binder.descriptor()?),
        _ if oneway => binder.transact_oneway(code, |out| copy(data, out)),
        _ => binder.transact(code, |out| copy(data, out), |answer| copy(answer, reply)),
    }
}

pub(super) fn serve_local(
    service: &dyn Remotable,
    code: u32,
    oneway: bool,
    data: &mut ParcelReader<'_>,
    reply: &mut Parcel,
) -> Result<()> {
    let outcome = catch_panic(|| dispatch(service, code, data, reply));
    if !oneway && let Err(panic) = &outcome {
        log_failure(panic.message());
    }
    match outcome.and_then(|result| result) {
        Ok(()) => Ok(()),
        Err(status) => report_failure(service, code, oneway, status, reply),
    }
}

#[inline]
fn dispatch(
    service: &dyn Remotable,
    code: u32,
    data: &mut ParcelReader<'_>,
    reply: &mut Parcel,
) -> Result<()> {
    match code {
        code::PING => Ok(()),
        code::INTERFACE => reply.write(service.descriptor()),
        code::DUMP => dump(service, data, reply),
        code::SHELL_COMMAND => shell::serve(service, data, reply),
        code::SYSTEM_PROPERTIES => {
            // It is sent to every service, and only one with raw codes may care.
            if service.on_transact(code, data, reply).is_err() {
                reply.clear();
            }
            Ok(())
        }
        code::EXTENSION => reply.write(&service.extension()),
        code::DEBUG_PID => reply.write(&std::process::id()),
        _ => service.on_transact(code, data, reply),
    }
}

fn dump(service: &dyn Remotable, data: &mut ParcelReader<'_>, reply: &mut Parcel) -> Result<()> {
    let mut out = BufWriter::new(File::from(data.read::<OwnedFd>()?));
    let args: Option<Vec<String>> = data.read()?;
    service.on_dump(&mut out, &args.unwrap_or_default())?;
    out.flush()?;
    reply.write_no_exception();
    Ok(())
}

#[cold]
pub(crate) fn report_failure(
    service: &dyn Remotable,
    code: u32,
    oneway: bool,
    status: Status,
    reply: &mut Parcel,
) -> Result<()> {
    reply.clear();
    let descriptor = catch_panic(|| service.descriptor()).unwrap_or("(no descriptor)");
    let declined = status.is_declined().then(|| {
        let message = format!("`{descriptor}` has no method with code {code}");
        Status::new(TransportError::UnknownTransaction, message)
    });
    if oneway {
        log_oneway_failure(descriptor, code, &declined.unwrap_or(status));
        return Ok(());
    }
    match declined {
        Some(unknown) => Err(unknown),
        None => {
            reply.write_exception(&for_caller(status));
            Ok(())
        }
    }
}
