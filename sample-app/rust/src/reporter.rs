//! Calls listeners from a Rust thread, whatever language and process they live in.

use std::sync::Arc;
use std::thread;

use ferrobinder::{Listeners, Result, Strong};

use crate::ICalcListener;
use crate::queue::Queue;

type Listener = Strong<dyn ICalcListener>;

enum Event {
    Add(Listener),
    Remove(Listener),
    Result { expression: String, value: i32 },
    Stop,
}

/// One thread calls the listeners, so they hear results in order, and a slow one delays no
/// caller. Dropping the reporter ends the thread.
pub(crate) struct Reporter(Arc<Queue<Event>>);

impl Reporter {
    pub(crate) fn start() -> Result<Self> {
        let events = Arc::new(Queue::new());
        let reporter = Self(Arc::clone(&events));
        thread::Builder::new()
            .name("calc-reporter".to_owned())
            .spawn(move || deliver(&events))?;
        Ok(reporter)
    }

    pub(crate) fn add(&self, listener: Listener) {
        self.0.push(Event::Add(listener));
    }

    pub(crate) fn remove(&self, listener: Listener) {
        self.0.push(Event::Remove(listener));
    }

    pub(crate) fn report(&self, expression: String, value: i32) {
        self.0.push(Event::Result { expression, value });
    }
}

impl Drop for Reporter {
    fn drop(&mut self) {
        self.0.push(Event::Stop);
    }
}

fn deliver(events: &Queue<Event>) {
    // It holds each listener once, and drops one whose process dies.
    let listeners = Listeners::new();
    loop {
        match events.pop() {
            // One that has died meanwhile is refused, and needs no results.
            Event::Add(listener) => _ = listeners.add(&listener),
            Event::Remove(listener) => _ = listeners.remove(&listener),
            Event::Result { expression, value } => {
                listeners.broadcast(|listener| listener.on_result(&expression, value));
            }
            Event::Stop => return,
        }
    }
}
