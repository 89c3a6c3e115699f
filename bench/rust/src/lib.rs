//! The Rust service and client that `cargo xtask bench` times.

mod asynchronous;
mod everyday;
mod services;

use std::sync::Mutex;
use std::sync::atomic::Ordering;

use ferrobinder::{Binder, Result, Status, Stream, Strong};

use dev::ferrobinder::bench::{BnClient, BnCounter, BnEveryday, IBench, IClient, ICounter};

ferrobinder::include_aidl!();

ferrobinder_jni::export! {
    "service" => services::service(),
    "everyday" => BnEveryday::new_binder(everyday::Everyday),
    "bulk" => services::bulk(),
    "counter" => BnCounter::new_binder(Counter),
    "client" => BnClient::new_binder(Client::default()),
}

struct Counter;

impl ICounter for Counter {
    fn count(&self, end: i32) -> Result<Stream<i32>> {
        Ok(Stream::new((0..end).map(Ok)))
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

    fn await_adds(&self, count: i32, only_moves: bool) -> Result<()> {
        asynchronous::add_repeatedly(count, only_moves)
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
        Ok(services::SERVICES.load(Ordering::Relaxed))
    }
}
