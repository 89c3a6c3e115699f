//! Calling Java's binders.

use ferrobinder::__transport::{self as transport, Outlines, Proxy, WireFormat};
use ferrobinder::{Parcel, ParcelReader, Result, Status, TransportError};

use crate::incoming::Incoming;
use crate::jvm::{Env, Local, Thrown, Vm};
use crate::mailbox::{ON_RUST_THREAD, ONEWAY, SENSITIVE, sensitivity_of};
use crate::proxy::JavaProxy;
use crate::runtime::Runtime;
use crate::{bridge, loan, outgoing, pressure};

impl JavaProxy {
    /// Replaces `parcel` with the reply, which is empty for a oneway call.
    #[inline]
    fn exchange(
        &self,
        code: u32,
        flags: u32,
        replies: Outlines,
        parcel: &mut Parcel,
    ) -> Result<()> {
        let (runtime, flags) = (self.runtime, flags | sensitivity_of(parcel));
        // They are dropped once the reply has left the mailbox, since a destructor may call Java.
        let mut sent = Vec::new();
        let is_known = runtime.call_inline(|env| {
            loan::with_mailbox(runtime, env, |mailbox, lent| {
                let enclosure = outgoing::put(runtime, env, mailbox, parcel)?;
                let (address, length) = bridge::text_for_java(replies.0);
                mailbox.target.set(address);
                mailbox.outlines_length.set(length);
                mailbox.code.set(code);
                let is_rust_thread = Vm::has_attached_this_thread();
                (mailbox.flags).set(flags | if is_rust_thread { ON_RUST_THREAD } else { 0 });
                let enclosure = enclosure.as_ref().map(Local::as_ref);
                let reply =
                    (runtime.bridge).transact(env, lent, self.object.as_ref(), enclosure)?;
                let reply = reply.as_ref().map(Local::as_ref);
                let is_known = mailbox.length.get() >= 0;
                if is_known {
                    let (words, objects) = transport::parts_mut(parcel);
                    words.clear();
                    std::mem::swap(objects, &mut sent);
                    // SAFETY: Java has just put the reply there.
                    unsafe { Incoming::new(mailbox, reply) }.move_to(runtime, env, parcel)?;
                }
                if flags & SENSITIVE != 0 {
                    runtime.bridge.wipe(env, lent, reply)?;
                }
                Ok(is_known)
            })
        })?;
        is_known.then_some(()).ok_or_else(|| unknown_code(code))
    }
}

#[cold]
fn unknown_code(code: u32) -> Status {
    let message = format!("the binder has no method with code {code}");
    Status::new(TransportError::UnknownTransaction, message)
}

impl Proxy for JavaProxy {
    fn format(&self) -> &'static WireFormat {
        &self.runtime.format
    }

    fn transact(
        &self,
        code: u32,
        data: &mut Parcel,
        replies: Outlines,
        read: &mut dyn FnMut(&mut ParcelReader<'_>) -> Result<()>,
    ) -> Result<()> {
        self.exchange(code, 0, replies, data)?;
        transport::forget_mirror(data);
        read(&mut data.reader())
    }

    fn transact_oneway(&self, code: u32, data: &mut Parcel) -> Result<()> {
        self.exchange(code, ONEWAY, Outlines::PLAIN, data)
    }

    fn ping(&self) -> Result<()> {
        let Runtime { bridge, .. } = self.runtime;
        match self
            .runtime
            .call(|env| bridge.ping(env, self.object.as_ref()))?
        {
            true => Ok(()),
            false => Err(Status::new(
                TransportError::DeadObject,
                "no answer to a ping",
            )),
        }
    }

    fn descriptor(&self) -> Result<String> {
        self.runtime.call(|env| {
            let descriptor = self
                .runtime
                .bridge
                .descriptor_of(env, self.object.as_ref())?;
            let descriptor = descriptor.map(|descriptor| env.read_string(descriptor.as_ref()));
            Ok(descriptor.unwrap_or_default())
        })
    }

    fn watch_for_death(&self) -> Result<()> {
        let Runtime { bridge, .. } = self.runtime;
        let link = |env: Env<'_>| {
            // The framework takes one too.
            let references = pressure::reserve_references(self.runtime, env, 2)?;
            let recipient =
                bridge.link_to_death(env, self.runtime.library, self.object.as_ref())?;
            Ok((
                env.new_global(recipient.ok_or(Thrown)?.as_ref())?,
                references,
            ))
        };
        (self.recipient.get_or_try_init(|| self.runtime.call(link))).map(drop)
    }
}
