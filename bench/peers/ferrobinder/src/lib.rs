//! The benchmark's functions, exported by ferrobinder.

#[path = "../../work.rs"]
mod work;

use ferrobinder::asynchronous::{AsyncService, DefaultRuntime};
use ferrobinder::{Result, Stream, Strong};
use futures_util::stream;

use peer::ferrobinder::{BnFunctions, BnWaiting, IFunctions, IListener, IWaitingAsync, Note};

ferrobinder::include_aidl!();

ferrobinder_jni::export! {
    "functions" => BnFunctions::new_binder(Service(work::kept_records())),
    "waiting" => BnWaiting::new_binder(AsyncService::new(Service(Vec::new()), DefaultRuntime)),
}

struct Service(Vec<Note>);

impl IFunctions for Service {
    fn add(&self, a: i32, b: i32) -> Result<i32> {
        Ok(a + b)
    }

    fn echo(&self, text: &str) -> Result<String> {
        Ok(text.to_owned())
    }

    fn records(&self) -> Result<Vec<Note>> {
        Ok(self.0.clone())
    }

    fn checksum(&self, records: &[Note]) -> Result<i64> {
        Ok(work::checksum(records))
    }

    fn call_back(&self, listener: &Strong<dyn IListener>, number: i32) -> Result<i32> {
        listener.on_number(number)
    }

    fn numbers(&self) -> Result<Stream<i32>> {
        let numbers = stream::iter((0..work::STREAM_ITEMS).map(Ok));
        Ok(Stream::from_async(numbers, DefaultRuntime))
    }
}

impl IWaitingAsync for Service {
    async fn add_async(&self, a: i32, b: i32) -> Result<i32> {
        Ok(a + b)
    }

    async fn add_later(&self, a: i32, b: i32) -> Result<i32> {
        work::yield_once().await;
        Ok(a + b)
    }
}
