//! The benchmark's functions, exported by BoltFFI.

#[path = "../../work.rs"]
mod work;

use std::sync::Arc;

use boltffi::{EventSubscription, data, export};

boltffi::scaffolding!();

#[data]
#[derive(Clone)]
pub struct Note {
    pub id: i32,
    pub name: String,
    pub score: f64,
}

#[export]
pub trait Listener: Send + Sync {
    fn on_number(&self, number: i32) -> i32;
}

#[export]
pub struct Functions {
    records: Vec<Note>,
}

#[export]
impl Functions {
    pub fn new() -> Self {
        let records = work::kept_records();
        Self { records }
    }

    pub fn add(&self, a: i32, b: i32) -> i32 {
        a + b
    }

    pub fn echo(&self, text: String) -> String {
        text
    }

    pub fn records(&self) -> Vec<Note> {
        self.records.clone()
    }

    pub fn checksum(&self, records: Vec<Note>) -> i64 {
        work::checksum(&records)
    }

    pub fn call_back(&self, listener: Box<dyn Listener>, number: i32) -> i32 {
        listener.on_number(number)
    }

    pub async fn add_async(&self, a: i32, b: i32) -> i32 {
        a + b
    }

    pub async fn add_later(&self, a: i32, b: i32) -> i32 {
        work::yield_once().await;
        a + b
    }

    /// A full subscription drops items, so this one has room for all, and is filled at once.
    #[ffi_stream(item = i32)]
    pub fn numbers(&self) -> Arc<EventSubscription<i32>> {
        let numbers = EventSubscription::new(work::STREAM_ITEMS as usize + 1);
        for number in 0..work::STREAM_ITEMS {
            assert!(numbers.push_event(number));
        }
        numbers.unsubscribe();
        Arc::new(numbers)
    }
}
