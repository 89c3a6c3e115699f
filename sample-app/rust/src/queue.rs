//! Hands values to one thread. The standard channel would add 25 KB to the library.

use std::collections::VecDeque;
use std::sync::{Condvar, Mutex};

pub(crate) struct Queue<T> {
    values: Mutex<VecDeque<T>>,
    has_value: Condvar,
}

impl<T> Queue<T> {
    pub(crate) fn new() -> Self {
        Self {
            values: Mutex::default(),
            has_value: Condvar::new(),
        }
    }

    pub(crate) fn push(&self, value: T) {
        self.values.lock().unwrap().push_back(value);
        self.has_value.notify_one();
    }

    /// Waits for a value.
    pub(crate) fn pop(&self) -> T {
        let mut values = self.values.lock().unwrap();
        loop {
            match values.pop_front() {
                Some(value) => return value,
                None => values = self.has_value.wait(values).unwrap(),
            }
        }
    }
}
