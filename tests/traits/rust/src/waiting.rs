//! Async methods, which start on the thread of a Kotlin caller in this process.

use std::sync::atomic::{AtomicU32, Ordering};
use std::thread;

use ferrobinder::asynchronous::{AsyncClient, DefaultRuntime};
use ferrobinder::{Result, Status, Stream, Strong, interface};
use futures_util::stream;
use tokio::task::yield_now;

#[interface(package = "dev.ferrobinder.waiting")]
pub trait Gate {
    fn pass(&self);
}

/// A method with `waits` is pending so often before it goes on.
#[interface(package = "dev.ferrobinder.waiting")]
pub trait Waiter {
    fn this_thread(&self) -> String;

    async fn thread_after(&self, waits: u32) -> String {
        wait(waits).await;
        self.this_thread()
    }

    async fn echo(&self, waits: u32, bytes: &[u8], gate: Option<Strong<GateClient>>) -> Vec<u8>;

    async fn fail(&self, waits: u32, panics: bool) -> Result<()>;

    fn failures(&self) -> u32;

    async fn pass(&self, gate: Strong<GateClient>) -> Result<()>;

    /// The thread that makes each item. It has no end.
    fn threads(&self) -> Stream<String>;
}

#[derive(Debug, Default)]
pub struct Service(AtomicU32);

async fn wait(times: u32) {
    for _ in 0..times {
        yield_now().await;
    }
}

fn this_thread() -> String {
    format!("{:?}", thread::current().id())
}

impl Waiter for Service {
    fn this_thread(&self) -> String {
        this_thread()
    }

    async fn echo(&self, waits: u32, bytes: &[u8], gate: Option<Strong<GateClient>>) -> Vec<u8> {
        wait(waits).await;
        gate.inspect(|gate| gate.pass().unwrap());
        bytes.to_vec()
    }

    async fn fail(&self, waits: u32, panics: bool) -> Result<()> {
        self.0.fetch_add(1, Ordering::SeqCst);
        wait(waits).await;
        assert!(!panics, "out of patience");
        Err(Status::unknown_transaction())
    }

    fn failures(&self) -> u32 {
        self.0.load(Ordering::SeqCst)
    }

    async fn pass(&self, gate: Strong<GateClient>) -> Result<()> {
        AsyncClient::new(gate, DefaultRuntime).pass().await
    }

    fn threads(&self) -> Stream<String> {
        Stream::from_async(stream::repeat_with(|| Ok(this_thread())), DefaultRuntime)
    }
}
