//! String arrays that a stub lends to its service, in memory that the thread's last call left.
//!
//! Allocating a short string and freeing it costs more than decoding it.

use std::cell::Cell;
use std::mem;
use std::ops::Deref;

use crate::{ParcelReader, Result};

/// More is freed, so that one big call does not pin memory on its thread.
const MAX_KEPT_BYTES: usize = 32 << 10;

thread_local! {
    static SPARE: Cell<Vec<String>> = const { Cell::new(Vec::new()) };
}

/// An array of strings, whose memory goes back to the thread.
#[derive(Debug)]
pub struct Texts(Vec<String>);

/// Like [`read`](super::read), for a `Vec<String>`.
///
/// # Errors
/// If the parcel holds no array of strings here.
pub fn read_texts(reader: &mut ParcelReader<'_>, place: &str) -> Result<Texts> {
    let mut texts = Texts(SPARE.try_with(Cell::take).unwrap_or_default());
    match texts.refill(reader) {
        Ok(()) => Ok(texts),
        Err(status) => Err(status.at(place)),
    }
}

impl Texts {
    fn refill(&mut self, reader: &mut ParcelReader<'_>) -> Result<()> {
        let count = reader.take_length("an array")?;
        reader.charge_elements::<String>(count)?;
        self.0.resize(count, String::new());
        for (index, text) in self.0.iter_mut().enumerate() {
            *text = (reader.take_string_in(mem::take(text)))
                .map_err(|status| status.within(format_args!("element {index}")))?;
        }
        Ok(())
    }
}

impl Deref for Texts {
    type Target = [String];

    fn deref(&self) -> &[String] {
        &self.0
    }
}

impl Drop for Texts {
    fn drop(&mut self) {
        let text_bytes: usize = self.0.iter().map(String::capacity).sum();
        if text_bytes + self.0.capacity() * size_of::<String>() <= MAX_KEPT_BYTES {
            let _ = SPARE.try_with(|spare| spare.set(mem::take(&mut self.0)));
        }
    }
}
