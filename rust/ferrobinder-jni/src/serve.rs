//! Running a call from Java.

use ferrobinder::__transport::{self as transport, Transaction};
use ferrobinder::{Binder, Parcel, Status, TransportError};

use crate::incoming::Incoming;
use crate::jvm::{Env, Local, Ref, Thrown, kind};
use crate::mailbox::{METHOD_SHIFT, Mailbox, ONEWAY, sensitivity_of};
use crate::runtime::Runtime;
use crate::{failure, outgoing};

/// What `nativeTransact` returns. `Bridge.java` documents them.
const REPLY_IN_MAILBOX: i32 = 0;
const REPLIED: i32 = -1;
const UNKNOWN_CODE: i32 = -2;

/// `call` is in `mailbox`. `java_reply` is a `Parcel` or a `DirectCall`.
#[inline]
pub(crate) fn serve(
    runtime: &'static Runtime,
    env: Env<'_>,
    binder: &Binder,
    mailbox: &Mailbox,
    call: Incoming<'_>,
    java_reply: Option<Ref<'_, kind::Object>>,
) -> Result<i32, Thrown> {
    let transaction = Transaction {
        code: mailbox.code.get(),
        oneway: mailbox.flags.get() & ONEWAY != 0,
        caller: transport::caller(mailbox.pid.get(), mailbox.uid.get()),
    };
    let method = mailbox.flags.get() >> METHOD_SHIFT;
    let spare_array = call.byte_array();
    let mut reply = transport::new_parcel(&runtime.format);
    if mailbox.is_sensitive() {
        reply.mark_sensitive();
    }
    // The call is dropped before the reply is in the mailbox, since a destructor may call Java.
    let served = call.read(runtime, env, |data| match method {
        0 => transport::serve(binder, transaction, data, &mut reply),
        _ => transport::serve_step(binder, transaction, method, data, &mut reply),
    })?;
    let outcome = match served {
        Ok(()) => REPLIED,
        Err(status) => report(runtime, env, transaction, &status, &mut reply)?,
    };
    let Some(java_reply) = java_reply.filter(|_| !transaction.oneway) else {
        return Ok(outcome);
    };
    if transport::is_oversized(&reply) && runtime.bridge.leaves_process(env, java_reply)? {
        transport::refuse_oversized(&mut reply);
    }
    let (words, objects) = transport::parts_mut(&mut reply);
    let fits = |array| env.overwrite(array, bytemuck::cast_slice(words));
    if outcome == REPLIED
        && objects.is_empty()
        && (mailbox.put_words(words) || spare_array.is_some_and(fits))
    {
        return Ok(REPLY_IN_MAILBOX);
    }
    write_reply(runtime, env, mailbox, java_reply, &mut reply).map(|()| outcome)
}

/// Java must have the reply before its descriptors are closed, so this cannot wait for the return.
#[inline(never)]
fn write_reply(
    runtime: &Runtime,
    env: Env<'_>,
    mailbox: &Mailbox,
    java_reply: Ref<'_, kind::Object>,
    reply: &mut Parcel,
) -> Result<(), Thrown> {
    let enclosure = outgoing::put(runtime, env, mailbox, reply)?;
    mailbox.flags.set(sensitivity_of(reply));
    (runtime.bridge).write_reply(env, java_reply, enclosure.as_ref().map(Local::as_ref))
}

/// Tells the caller that its call was not delivered. Returns [`REPLIED`] or [`UNKNOWN_CODE`].
#[cold]
fn report(
    runtime: &'static Runtime,
    env: Env<'_>,
    transaction: Transaction,
    status: &Status,
    reply: &mut Parcel,
) -> Result<i32, Thrown> {
    if status.kind() == TransportError::UnknownTransaction.into() {
        // Many proxies ignore `transact`'s result, and would read an empty reply as zeros.
        reply.write_exception(&Status::unsupported_operation(status.message()));
        return Ok(UNKNOWN_CODE);
    }
    if transaction.caller.pid() == Some(std::process::id()) {
        return Err(failure::throw(
            &runtime.bridge,
            &runtime.format,
            env,
            status,
        ));
    }
    if transaction.oneway {
        transport::log_oneway_failure("(a proxy)", transaction.code, status);
    } else {
        // The framework would only log a `RemoteException`, and reply with zeros.
        reply.write_exception(status);
    }
    Ok(REPLIED)
}
