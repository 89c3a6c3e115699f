//! The benchmark's functions, exported by ferrobinder.

#[path = "../../work.rs"]
mod work;

use ferrobinder::asynchronous::DefaultRuntime;
use ferrobinder::{Data, Result, Stream, Strong};
use futures_util::stream;

ferrobinder_jni::export! {
    "functions" => BnFunctions::new_binder(Service(work::kept_records()), DefaultRuntime),
}

#[derive(Clone, Data)]
struct Note {
    id: i32,
    name: String,
    score: f64,
}

#[ferrobinder::interface(package = "peer.ferrobinder")]
trait Listener {
    fn on_number(&self, number: i32) -> i32;
}

#[ferrobinder::interface(package = "peer.ferrobinder")]
trait Functions {
    fn add(&self, a: i32, b: i32) -> i32;
    fn echo(&self, text: String) -> String;
    fn records(&self) -> Vec<Note>;
    fn checksum(&self, records: Vec<Note>) -> i64;
    fn call_back(&self, listener: Strong<ListenerClient>, number: i32) -> Result<i32>;
    async fn add_async(&self, a: i32, b: i32) -> i32;
    async fn add_later(&self, a: i32, b: i32) -> i32;
    fn numbers(&self) -> Stream<i32>;
}

struct Service(Vec<Note>);

impl Functions for Service {
    fn add(&self, a: i32, b: i32) -> i32 {
        a + b
    }

    fn echo(&self, text: String) -> String {
        text
    }

    fn records(&self) -> Vec<Note> {
        self.0.clone()
    }

    fn checksum(&self, records: Vec<Note>) -> i64 {
        work::checksum(&records)
    }

    fn call_back(&self, listener: Strong<ListenerClient>, number: i32) -> Result<i32> {
        listener.on_number(number)
    }

    async fn add_async(&self, a: i32, b: i32) -> i32 {
        a + b
    }

    async fn add_later(&self, a: i32, b: i32) -> i32 {
        work::yield_once().await;
        a + b
    }

    fn numbers(&self) -> Stream<i32> {
        let numbers = stream::iter((0..work::STREAM_ITEMS).map(Ok));
        Stream::from_async(numbers, DefaultRuntime)
    }
}
