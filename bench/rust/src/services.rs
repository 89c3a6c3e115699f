//! The services for plain data, which `native-bench` compiles too.

use std::sync::atomic::{AtomicI32, Ordering};

use ferrobinder::{Binder, Blob, Result, Strong};

use crate::dev::ferrobinder::bench::{BnBench, BnBulk, IBench, IBulk};

/// A new service.
pub(crate) fn service() -> Strong<dyn IBench> {
    SERVICES.fetch_add(1, Ordering::Relaxed);
    BnBench::new_binder(Service)
}

/// How many of them are alive.
pub(crate) static SERVICES: AtomicI32 = AtomicI32::new(0);

struct Service;

impl Drop for Service {
    fn drop(&mut self) {
        SERVICES.fetch_sub(1, Ordering::Relaxed);
    }
}

impl IBench for Service {
    fn add(&self, a: i32, b: i32) -> Result<i32> {
        Ok(a.wrapping_add(b))
    }

    fn echo_string(&self, text: &str) -> Result<String> {
        Ok(text.to_owned())
    }

    fn echo_ints(&self, numbers: &[i32]) -> Result<Vec<i32>> {
        Ok(numbers.to_vec())
    }

    fn echo_bytes(&self, bytes: &[u8]) -> Result<Vec<u8>> {
        Ok(bytes.to_vec())
    }

    fn echo_strings(&self, texts: &[String]) -> Result<Vec<String>> {
        Ok(texts.to_vec())
    }

    fn echo_ints_beside(&self, _: &Binder, numbers: &[i32]) -> Result<Vec<i32>> {
        Ok(numbers.to_vec())
    }
}

/// A new service for large payloads.
pub(crate) fn bulk() -> Strong<dyn IBulk> {
    BnBulk::new_binder(Bulk)
}

struct Bulk;

impl IBulk for Bulk {
    fn xor_of_bytes(&self, bytes: &[u8]) -> Result<i8> {
        Ok(bytes.iter().fold(0, |all, &byte| all ^ byte.cast_signed()))
    }

    fn xor_of_blob(&self, blob: &Blob) -> Result<i8> {
        self.xor_of_bytes(blob.bytes()?)
    }
}
