//! One thread's conversation with the driver, from a call to its outcome or in the pool for good.
//!
//! A call that a service makes while it serves starts an exchange of its own, further up the
//! stack. That is sound because the driver ends a read with any call that it delivers, so the
//! outer exchange has nothing left unread.

use std::mem;

use ferrobinder::__transport::{self as transport, Transaction};
use ferrobinder::{Parcel, Result, Status, TransportError};

use crate::connection::Connection;
use crate::failure;
use crate::incoming::Incoming;
use crate::intercept;
use crate::nodes::Hold;
use crate::outgoing::Outgoing;
use crate::sys::{Command, Commands, Delivery, Errno, Event, Inbox, Message, Refusal, Route, flag};

pub(crate) struct Exchange {
    connection: &'static Connection,
    /// These go out with the next read.
    commands: Commands,
    /// Whether the next completion or refusal concerns our reply, and not our call.
    is_replying: bool,
    /// Whether the driver has accepted our call.
    is_sent: bool,
    /// Whether it has called it one of too many.
    is_spam: bool,
    outcome: Option<Result<Delivery, Refusal>>,
    deferred: Vec<Deferred>,
}

/// Work that may run user code, which may make calls. While this thread awaits an answer, such a
/// call would be given that answer; so the work waits.
enum Deferred {
    Release(#[expect(dead_code, reason = "it acts when dropped")] Hold),
    ForgetReply(#[expect(dead_code, reason = "it acts when dropped")] Box<Outgoing>),
    ReportDeath(u32),
    ReportFreeze(u32),
}

/// Serves as a pool thread until the driver fails.
pub(crate) fn serve_forever(connection: &'static Connection, greeting: Command) -> Errno {
    let mut exchange = Exchange::new(connection);
    exchange.commands.push(greeting);
    loop {
        if let Err(errno) = exchange.turn(None) {
            return errno;
        }
        if !exchange.is_replying && !exchange.deferred.is_empty() {
            exchange.settle();
        }
    }
}

impl Exchange {
    #[inline]
    pub(crate) fn new(connection: &'static Connection) -> Self {
        Self {
            connection,
            commands: Commands::new(connection.device.protocol()),
            is_replying: false,
            is_sent: false,
            is_spam: false,
            outcome: None,
            deferred: Vec::new(),
        }
    }

    /// Sends a call, serves the calls nested in it, and returns its reply unless it is oneway.
    pub(crate) fn call(mut self, message: Message<'_>) -> Result<Option<Delivery>> {
        let oneway = message.flags & flag::ONE_WAY != 0;
        let mut unsent = Some(message);
        while self.is_replying || !(self.outcome.is_some() || oneway && self.is_sent) {
            self.turn(unsent.take()).map_err(failure::from_errno)?;
        }
        // Before any other call, which would overwrite the driver's reason.
        let outcome = self.outcome.take().transpose().map_err(|refusal| {
            failure::from_refusal(self.connection.device, refusal, &message, self.is_sent)
        });
        self.settle();
        if self.is_spam {
            failure::log_spam(&message);
        }
        outcome
    }

    /// Writes and reads once, and again for the reply to each call that arrives.
    fn turn(&mut self, message: Option<Message<'_>>) -> Result<(), Errno> {
        let mut call = self.write_read(message)?;
        while let Some(delivery) = call.take() {
            let (code, flags) = (delivery.code, delivery.flags);
            let mut reply = transport::new_parcel(&self.connection.dialect.format);
            if flags & flag::CLEAR_BUF != 0 {
                reply.mark_sensitive();
            }
            if flags & flag::ONE_WAY == 0 {
                if !self.deferred.is_empty() {
                    self.settle();
                }
                let served = self.serve(delivery, &mut reply);
                call = self.reply(reply, served)?;
            } else if let Err(status) = self.serve(delivery, &mut reply) {
                transport::log_oneway_failure("(a binder of this process)", code, &status);
            }
        }
        Ok(())
    }

    /// Returns the call that the read ends with, if any.
    fn write_read(&mut self, message: Option<Message<'_>>) -> Result<Option<Delivery>, Errno> {
        let Connection { device, nodes, .. } = self.connection;
        let mut inbox = Inbox::default();
        let mut call = None;
        for event in device.write_read(&mut self.commands, message, &mut inbox)? {
            match event {
                Event::Call(delivery) => call = Some(delivery),
                Event::Reply(delivery) => self.outcome = Some(Ok(delivery)),
                Event::Complete | Event::Refused(_) if self.is_replying => self.is_replying = false,
                Event::Complete => self.is_sent = true,
                Event::Spam => (self.is_sent, self.is_spam) = (true, true),
                Event::Refused(refusal) => self.outcome = Some(Err(refusal)),
                Event::AcquireWeak(id) => {
                    nodes.acquire_weak(id);
                    self.commands.push(Command::AcquireWeakDone(id));
                }
                Event::Acquire(id) => {
                    nodes.acquire(id);
                    self.commands.push(Command::AcquireDone(id));
                }
                Event::Release(id) => self.deferred.push(Deferred::Release(nodes.release(id))),
                Event::ReleaseWeak(id) => nodes.release_weak(id),
                Event::Death(cookie) => {
                    self.deferred.push(Deferred::ReportDeath(cookie));
                    self.commands.push(Command::DeathNoticeDone(cookie));
                }
                Event::Freeze { cookie, is_frozen } => {
                    // The driver holds back the next change until it has the answer to this one.
                    self.connection.freeze_watchers.note(cookie, is_frozen);
                    self.deferred.push(Deferred::ReportFreeze(cookie));
                    self.commands.push(Command::FreezeNoticeDone(cookie));
                }
                Event::SpawnLooper => self.connection.grow_pool(),
            }
        }
        Ok(call)
    }

    /// Runs a call. An error is one that an exception in `reply` cannot stand for.
    fn serve(&mut self, call: Delivery, reply: &mut Parcel) -> Result<()> {
        let transaction = Transaction {
            code: call.code,
            oneway: call.flags & flag::ONE_WAY != 0,
            caller: transport::caller(call.pid, call.uid),
        };
        let Some(target) = self.connection.nodes.find(call.target) else {
            return Err(Status::new(
                TransportError::DeadObject,
                "the binder is gone",
            ));
        };
        let data = Incoming::adopt(self.connection, call.buffer, call.objects);
        let data = data.and_then(|data| match transport::has_stack_for_call() {
            true => Ok(data),
            false => Err(Status::illegal_state(transport::OUT_OF_STACK)),
        });
        match data {
            Ok(data) => {
                let _scope =
                    transport::enter_security_context(transaction.caller, call.security_context);
                let served = intercept::serve(&target, transaction, &mut data.reader(), reply);
                // Ahead of the reply, so that the caller's next call finds the room.
                data.into_buffer().free_with(&mut self.commands);
                served
            }
            Err(refusal) if transaction.oneway => Err(refusal),
            Err(refusal) => {
                reply.write_exception(&refusal);
                Ok(())
            }
        }
    }

    /// Sends `reply`, or the status code of an error. Returns as [`Self::write_read`].
    fn reply(&mut self, mut reply: Parcel, served: Result<()>) -> Result<Option<Delivery>, Errno> {
        // The service may have forked, and returned in the child too.
        if self.connection.device.is_inherited() {
            return Err(Errno::EBADF);
        }
        let flags = if transport::is_sensitive(&reply) {
            flag::CLEAR_BUF
        } else {
            0
        };
        if transport::is_oversized(&reply) {
            transport::refuse_oversized(&mut reply);
        }
        self.is_replying = true;
        let outgoing = match served.and_then(|()| Outgoing::flatten(self.connection, &mut reply)) {
            Ok(outgoing) => outgoing,
            Err(status) => {
                // Ahead of the write, since a destructor may make calls.
                drop(reply);
                return self.write_read(Some(Message {
                    route: Route::Reply,
                    flags: flags | flag::STATUS_CODE,
                    data: &failure::status_code_of(&status).to_ne_bytes(),
                    offsets: &[],
                }));
            }
        };
        let next = self.write_read(Some(outgoing.message(Route::Reply, flags, &reply)));
        // Its descriptors close now, as the caller may be waiting for the end of a pipe.
        drop(reply);
        if outgoing.has_objects() {
            self.deferred
                .push(Deferred::ForgetReply(Box::new(outgoing)));
        }
        next
    }

    /// Sends what is queued, and does the deferred work.
    fn settle(&mut self) {
        self.connection.device.flush(&mut self.commands);
        for work in mem::take(&mut self.deferred) {
            match work {
                Deferred::ReportDeath(cookie) => {
                    self.connection.handles.deliver_death_notice(cookie)
                }
                Deferred::ReportFreeze(cookie) => self.connection.freeze_watchers.tell(cookie),
                Deferred::Release(_) | Deferred::ForgetReply(_) => {}
            }
        }
    }
}
