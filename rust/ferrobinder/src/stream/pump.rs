//! Producing from an iterator. It may block between two items, so it has a thread of its own.

use std::mem;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::task::Waker;

use super::Next;
use super::batch::{Batch, Write};
use super::source::{Producer, Terms};
use crate::Result;
use crate::threads::spawn;

/// Gives its argument the next item. Both return whether to go on.
type Step = Box<dyn FnMut(&dyn Fn(Write<'_>) -> Result<bool>) -> Result<bool> + Send>;

pub(super) struct Pump {
    step: Option<Step>,
    tank: Option<Arc<Tank>>,
}

struct Tank {
    contents: Mutex<Contents>,
    has_room: Condvar,
    ready: Waker,
}

struct Contents {
    batch: Batch,
    end: Option<Result<()>>,
    is_reader_waiting: bool,
    is_closed: bool,
}

impl Pump {
    pub(super) fn new(step: Step) -> Self {
        let step = Some(step);
        Self { step, tank: None }
    }
}

impl Producer for Pump {
    fn start(&mut self, terms: Terms) -> Result<()> {
        let mut step = self.step.take().expect("a producer starts once");
        let tank = Arc::clone(self.tank.insert(Arc::new(Tank {
            contents: Mutex::new(Contents {
                batch: Batch::new(terms.format),
                end: None,
                is_reader_waiting: false,
                is_closed: false,
            }),
            has_room: Condvar::new(),
            ready: terms.ready,
        })));
        let produce = move || {
            let add = |write: Write<'_>| tank.add(write);
            let end = terms.identity.assume(move || {
                while step(&add)? {}
                Ok(())
            });
            let mut contents = tank.lock();
            contents.end = Some(end);
            tank.tell_reader(contents);
        };
        Ok(spawn("binder:stream", Box::new(produce))?)
    }

    fn take(&mut self) -> Result<(Batch, Next)> {
        let tank = self.tank.as_ref().expect("a producer starts first");
        let mut contents = tank.lock();
        let is_full = contents.batch.is_full();
        let next = match &contents.end {
            Some(Ok(())) => Next::End,
            Some(Err(status)) if contents.batch.is_empty() => return Err(status.clone()),
            None if !is_full => Next::Wait,
            _ => Next::More,
        };
        contents.is_reader_waiting = next == Next::Wait;
        if is_full {
            tank.has_room.notify_one();
        }
        Ok((contents.batch.take(), next))
    }
}

impl Drop for Pump {
    fn drop(&mut self) {
        if let Some(tank) = &self.tank {
            let mut contents = tank.lock();
            (contents.is_closed, contents.is_reader_waiting) = (true, false);
            tank.has_room.notify_one();
        }
    }
}

impl Tank {
    fn lock(&self) -> MutexGuard<'_, Contents> {
        self.contents.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Returns once there is room for another item, or false if none is wanted.
    fn add(&self, write: Write<'_>) -> Result<bool> {
        let mut contents = self.lock();
        contents.batch.add(write)?;
        if contents.is_reader_waiting {
            self.tell_reader(contents);
            contents = self.lock();
        }
        while contents.batch.is_full() && !contents.is_closed {
            contents = (self.has_room.wait(contents)).unwrap_or_else(PoisonError::into_inner);
        }
        Ok(!contents.is_closed)
    }

    fn tell_reader(&self, mut contents: MutexGuard<'_, Contents>) {
        let is_waiting = mem::take(&mut contents.is_reader_waiting);
        drop(contents);
        if is_waiting {
            self.ready.wake_by_ref();
        }
    }
}
