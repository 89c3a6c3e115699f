//! The benchmark's functions, exported by UniFFI.

#[path = "../../work.rs"]
mod work;

use std::ops::Range;
use std::sync::{Arc, Mutex};

uniffi::setup_scaffolding!();

#[derive(Clone, uniffi::Record)]
pub struct Note {
    pub id: i32,
    pub name: String,
    pub score: f64,
}

#[uniffi::export(with_foreign)]
pub trait Listener: Send + Sync {
    fn on_number(&self, number: i32) -> i32;
}

#[derive(uniffi::Object)]
pub struct Functions {
    records: Vec<Note>,
}

#[uniffi::export]
impl Functions {
    #[uniffi::constructor]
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

    pub fn call_back(&self, listener: Arc<dyn Listener>, number: i32) -> i32 {
        listener.on_number(number)
    }

    pub async fn add_async(&self, a: i32, b: i32) -> i32 {
        a + b
    }

    pub async fn add_later(&self, a: i32, b: i32) -> i32 {
        work::yield_once().await;
        a + b
    }

    pub fn numbers(&self) -> Numbers {
        Numbers(Mutex::new(0..work::STREAM_ITEMS))
    }
}

/// UniFFI has no streams. Kotlin makes a `Flow` of this, by asking until there is no next item.
#[derive(uniffi::Object)]
pub struct Numbers(Mutex<Range<i32>>);

#[uniffi::export]
impl Numbers {
    pub async fn next(&self) -> Option<i32> {
        self.0.lock().unwrap().next()
    }
}
