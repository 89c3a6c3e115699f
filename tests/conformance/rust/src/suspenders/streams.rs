//! `IStreams`, from iterators and from async streams.

use std::sync::Arc;
use std::sync::atomic::{AtomicI32, Ordering};
use std::time::Duration;
use std::{iter, thread};

use ferrobinder::asynchronous::DefaultRuntime;
use ferrobinder::{Caller, Result, Status, Stream};
use futures_util::{StreamExt, TryStreamExt, stream};

use super::Census;
use crate::aidl::{Cargo, IStreams, IStreamsAsync};

const FAIL: i32 = <dyn IStreams>::FAIL;
const PANIC: i32 = <dyn IStreams>::PANIC;
const STALL: i32 = <dyn IStreams>::STALL;

#[derive(Default)]
pub(super) struct Streams {
    running: Census,
    produced: Arc<AtomicI32>,
}

impl Streams {
    fn counted<T, I: Iterator<Item = T>>(
        &self,
        items: I,
    ) -> impl Iterator<Item = Result<T>> + use<T, I> {
        let (running, produced) = (self.running.clone(), Arc::clone(&self.produced));
        items.map(move |item| {
            let _ = &running;
            produced.fetch_add(1, Ordering::Relaxed);
            Ok(item)
        })
    }

    fn numbers_until(&self, count: i32, ending: i32) -> impl Iterator<Item = Result<i32>> + use<> {
        self.counted(0..count)
            .chain(iter::from_fn(move || match ending {
                FAIL => Some(Err(Status::illegal_argument("no more"))),
                PANIC => panic!("no more"),
                _ => None,
            }))
    }
}

fn uid() -> impl Iterator<Item = Result<i32>> {
    iter::once_with(|| Ok(Caller::current().uid().cast_signed()))
}

impl IStreams for Streams {
    fn numbers(&self, count: i32, ending: i32) -> Result<Stream<i32>> {
        let stall = iter::from_fn(move || {
            if ending == STALL {
                thread::sleep(Duration::MAX);
            }
            None
        });
        Ok(Stream::new(self.numbers_until(count, ending).chain(stall)))
    }

    fn chunks(&self, size: i32) -> Result<Stream<Vec<u8>>> {
        let chunks = iter::repeat(vec![7; size as usize]);
        Ok(Stream::new(self.counted(chunks)))
    }

    fn produced(&self) -> Result<i32> {
        Ok(self.produced.load(Ordering::Relaxed))
    }

    fn running(&self) -> Result<i32> {
        Ok(self.running.count())
    }

    fn calling_uid(&self) -> Result<Stream<i32>> {
        Ok(Stream::new(uid()))
    }

    fn echo(&self, items: &Stream<Cargo>) -> Result<Stream<Cargo>> {
        Ok(Stream::new(items.items()))
    }

    fn sum(&self, numbers: &Stream<i32>) -> Result<i64> {
        numbers.items().map(|number| number.map(i64::from)).sum()
    }

    fn pass_on(&self, texts: Option<&Stream<String>>) -> Result<Option<Stream<String>>> {
        Ok(texts.cloned())
    }
}

impl IStreamsAsync for Streams {
    async fn numbers(&self, count: i32, ending: i32) -> Result<Stream<i32>> {
        let stall = stream::pending().take(usize::from(ending == STALL));
        let numbers = stream::iter(self.numbers_until(count, ending));
        Ok(Stream::from_async(numbers.chain(stall), DefaultRuntime))
    }

    async fn chunks(&self, size: i32) -> Result<Stream<Vec<u8>>> {
        let chunks = stream::iter(self.counted(iter::repeat(vec![7; size as usize])));
        let after_a_task =
            chunks.then(|chunk| async { tokio::spawn(async { chunk }).await.unwrap() });
        Ok(Stream::from_async(after_a_task, DefaultRuntime))
    }

    async fn produced(&self) -> Result<i32> {
        IStreams::produced(self)
    }

    async fn running(&self) -> Result<i32> {
        IStreams::running(self)
    }

    async fn calling_uid(&self) -> Result<Stream<i32>> {
        Ok(Stream::from_async(stream::iter(uid()), DefaultRuntime))
    }

    async fn echo(&self, items: &Stream<Cargo>) -> Result<Stream<Cargo>> {
        let items = items.items_async(DefaultRuntime);
        Ok(Stream::from_async(items, DefaultRuntime))
    }

    async fn sum(&self, numbers: &Stream<i32>) -> Result<i64> {
        let add = |sum, number| async move { Ok(sum + i64::from(number)) };
        numbers.items_async(DefaultRuntime).try_fold(0, add).await
    }

    async fn pass_on(&self, texts: Option<&Stream<String>>) -> Result<Option<Stream<String>>> {
        Ok(texts.cloned())
    }
}
