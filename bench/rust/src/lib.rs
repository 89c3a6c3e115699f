//! The Rust service and client that `cargo xtask bench` times.

mod everyday;

use std::sync::Mutex;
use std::sync::atomic::{AtomicI32, Ordering};

use ferrobinder::{Binder, Blob, Result, Status, Strong};

use dev::ferrobinder::bench::{BnBench, BnBulk, BnClient, BnEveryday, IClient};
pub use dev::ferrobinder::bench::{IBench, IBulk};

ferrobinder::include_aidl!();

ferrobinder_jni::export! {
    "service" => service(),
    "everyday" => BnEveryday::new_binder(everyday::Everyday),
    "bulk" => bulk(),
    "client" => BnClient::new_binder(Client::default()),
}

/// A new service.
pub fn service() -> Strong<dyn IBench> {
    SERVICES.fetch_add(1, Ordering::Relaxed);
    BnBench::new_binder(Service)
}

static SERVICES: AtomicI32 = AtomicI32::new(0);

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
pub fn bulk() -> Strong<dyn IBulk> {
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

#[derive(Default)]
struct Client {
    held: Mutex<Vec<Binder>>,
}

fn check(is_right: bool) -> Result<()> {
    is_right
        .then_some(())
        .ok_or_else(|| Status::illegal_state("a result is wrong"))
}

impl IClient for Client {
    fn add_repeatedly(&self, target: &Strong<dyn IBench>, count: i32) -> Result<()> {
        (0..count).try_for_each(|number| check(target.add(number, 1)? == number + 1))
    }

    fn echo_ints_repeatedly(
        &self,
        target: &Strong<dyn IBench>,
        numbers: &[i32],
        count: i32,
    ) -> Result<()> {
        (0..count).try_for_each(|_| check(target.echo_ints(numbers)? == numbers))
    }

    fn hold(&self, binders: &[Binder]) -> Result<()> {
        *self.held.lock().unwrap() = binders.to_vec();
        Ok(())
    }

    fn count_services(&self) -> Result<i32> {
        Ok(SERVICES.load(Ordering::Relaxed))
    }
}
