//! What only Rust's streams have. The conformance suite has the rest.

use std::pin::Pin;
use std::sync::mpsc::{self, Sender};
use std::task::{Context, Poll};

use ferrobinder::asynchronous::DefaultRuntime;
use ferrobinder::{Parcel, ParcelError, ParcelReader, Parcelable, Result, Stream};
use tokio::runtime::Handle;

/// One word on the wire, as a union's small field is.
struct Roomy(#[expect(dead_code, reason = "only its size matters")] [u8; 4096]);

impl Parcelable for Roomy {
    fn write_to_parcel(&self, _: &mut Parcel) -> Result<()> {
        Ok(())
    }

    fn read_from_parcel(_: &mut ParcelReader<'_>) -> Result<Self> {
        Ok(Self([0; 4096]))
    }
}

#[test]
fn limit_on_memory_holds_for_each_item_and_not_for_a_batch() {
    let items = Stream::new((0..5000).map(|_| Ok(Box::new(Roomy([0; 4096])))));
    assert_eq!(items.items().filter(Result::is_ok).count(), 5000);
}

#[test]
fn item_of_another_type_is_the_last_and_is_named() {
    let mut parcel = Parcel::new();
    parcel.write(&Stream::new([Ok(-5), Ok(-5)])).unwrap();
    let texts: Stream<String> = parcel.reader().read().unwrap();
    let [Err(status)] = &Vec::from_iter(texts.items())[..] else {
        panic!("one error is expected");
    };
    assert_eq!(status.kind(), ParcelError::BadLength.into());
    assert!(
        status.message().starts_with("a stream's item: "),
        "{status}"
    );
}

#[test]
fn async_stream_is_dropped_within_its_runtime() {
    struct Ones(Sender<bool>);

    impl futures_util::Stream for Ones {
        type Item = Result<i32>;

        fn poll_next(self: Pin<&mut Self>, _: &mut Context<'_>) -> Poll<Option<Result<i32>>> {
            Poll::Ready(Some(Ok(1)))
        }
    }

    impl Drop for Ones {
        fn drop(&mut self) {
            self.0.send(Handle::try_current().is_ok()).unwrap();
        }
    }

    let (sender, had_runtime) = mpsc::channel();
    let ones = Stream::from_async(Ones(sender), DefaultRuntime);
    assert_eq!(ones.items().next(), Some(Ok(1)));
    assert_eq!(had_runtime.try_recv(), Ok(true));
}
