//! The binder that a stream's reader calls.

use std::mem;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::task::Waker;

pub(crate) use super::batch::Batch;
use super::bell::Rope;
use super::{CLOSE, Next, OPEN, SOURCE, TAKE};
#[cfg(feature = "async")]
use crate::asynchronous::eager::Begun;
use crate::binder::identity::Identity;
use crate::parcel::format::WireFormat;
use crate::{Binder, DeathLink, Parcel, ParcelReader, Remotable, Result, Status};

/// Where a stream's items come from. Dropping it stops them.
pub(crate) trait Producer: Send + 'static {
    /// Comes once, before the first take. `ready` tells the reader to take again.
    fn start(&mut self, terms: Terms) -> Result<()>;

    /// Returns what there is, without waiting. An error comes after the items before it.
    fn take(&mut self) -> Result<(Batch, Next)>;
}

pub(crate) struct Terms {
    /// Of the reader's parcels.
    pub(crate) format: &'static WireFormat,
    /// Of the thread that made the stream.
    pub(crate) identity: Identity,
    pub(crate) ready: Waker,
}

pub(super) fn binder_of(producer: Box<dyn Producer>) -> Binder {
    let state = State::Unread(producer, Identity::of_this_thread());
    Binder::new(Source(Arc::new(Mutex::new(state))))
}

struct Source(Arc<Mutex<State>>);

enum State {
    Unread(Box<dyn Producer>, Result<Identity>),
    Open {
        sink: Binder,
        /// It is lent to the take that is under way.
        producer: Option<Box<dyn Producer>>,
        _death: DeathLink,
        _is_open: Arc<()>,
    },
    Closed,
}

impl Source {
    /// No producer runs or is dropped under this lock.
    fn lock(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn open(&self, sink: Binder) -> Result<()> {
        let (source, dead) = (Arc::downgrade(&self.0), sink.clone());
        let death = sink.link_to_death(move || {
            if let Some(source) = source.upgrade() {
                Self(source).close(&dead);
            }
        })?;
        let mut state = self.lock();
        let (mut producer, identity) = match mem::replace(&mut *state, State::Closed) {
            State::Unread(producer, identity) => (producer, identity),
            other => {
                *state = other;
                return Err(Status::illegal_state("a stream can be read only once"));
            }
        };
        let is_open = Arc::new(());
        let while_open = Arc::downgrade(&is_open);
        *state = State::Open {
            sink: sink.clone(),
            producer: None,
            _death: death,
            _is_open: is_open,
        };
        drop(state);
        producer.start(Terms {
            format: sink.new_parcel().format(),
            identity: identity?,
            ready: Arc::new(Rope::new(sink, while_open)).into(),
        })?;
        self.put_back(producer);
        Ok(())
    }

    fn take(&self, reply: &mut Parcel) -> Result<()> {
        let lent = match &mut *self.lock() {
            State::Open { producer, .. } => producer.take(),
            _ => None,
        };
        let mut producer = lent.ok_or_else(|| Status::illegal_state("the stream is not open"))?;
        let (batch, next) = producer.take()?;
        if next != Next::End {
            self.put_back(producer);
        }
        reply.write(&(next as u32))?;
        batch.write_to(reply)
    }

    fn put_back(&self, lent: Box<dyn Producer>) {
        if let State::Open { producer, .. } = &mut *self.lock() {
            *producer = Some(lent);
        }
    }

    /// A reader that was refused must not stop the one that was not.
    fn close(&self, reader: &Binder) {
        let mut state = self.lock();
        if !matches!(&*state, State::Open { sink, .. } if sink != reader) {
            let _closed = mem::replace(&mut *state, State::Closed);
            drop(state);
        }
    }
}

impl Remotable for Source {
    fn descriptor(&self) -> &str {
        SOURCE
    }

    fn on_transact(
        &self,
        code: u32,
        data: &mut ParcelReader<'_>,
        reply: &mut Parcel,
    ) -> Result<()> {
        if !matches!(code, OPEN | TAKE | CLOSE) {
            return Err(Status::unknown_transaction());
        }
        data.enforce_interface(SOURCE)?;
        reply.write_no_exception();
        match code {
            OPEN => self.open(data.read()?),
            TAKE => self.take(reply),
            _ => data.read().map(|sink| self.close(&sink)),
        }
    }

    /// None of its methods waits.
    #[cfg(feature = "async")]
    fn __begin(&self, code: u32, data: &mut ParcelReader<'_>, reply: &mut Parcel) -> Result<Begun> {
        self.on_transact(code, data, reply).map(|()| Begun::Done)
    }
}
