//! A sequence of values that crosses processes. docs/architecture.md describes the protocol, and
//! `Streams.kt` speaks it too.

mod batch;
mod bell;
pub(crate) mod items;
mod pump;
pub(crate) mod source;

use std::fmt;
use std::marker::PhantomData;

pub use items::Items;

use crate::{Binder, Deserialize, Parcel, ParcelReader, Parcelable, Result, Serialize};

const SOURCE: &str = "dev.ferrobinder.IStreamSource";
const OPEN: u32 = 1;
const TAKE: u32 = 2;
const CLOSE: u32 = 3;

const SINK: &str = "dev.ferrobinder.IStreamSink";
const READY: u32 = 1;

/// What follows a batch.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Next {
    /// Take again at once.
    More = 0,
    /// The sink will be told when to.
    Wait = 1,
    End = 2,
}

/// AIDL's `dev.ferrobinder.Stream<T>`, which is a `Flow<T>` in Kotlin.
///
/// It is a handle: it can be cloned, passed on and sent to any process, and is read once. Nothing
/// is produced before that, and the producer is dropped when the reader stops or dies.
///
/// ```
/// use ferrobinder::{Result, Stream};
///
/// let squares = Stream::new((1..).map(|n: i32| Ok(n * n)));
/// assert_eq!(squares.items().take(3).collect::<Result<Vec<_>>>()?, [1, 4, 9]);
/// # Ok::<(), ferrobinder::Status>(())
/// ```
pub struct Stream<T> {
    pub(crate) source: Binder,
    item: PhantomData<fn() -> T>,
}

impl<T> Stream<T> {
    /// A stream of what `items` yields. An error or a panic ends it, and reaches the reader.
    ///
    /// The iterator may block. It runs on a thread of its own, on behalf of the present
    /// [`Caller`](crate::Caller), and at most two batches ahead of the reader.
    pub fn new<I>(items: I) -> Self
    where
        T: Serialize,
        I: IntoIterator<Item = Result<T>, IntoIter: Send + 'static>,
    {
        let mut items = items.into_iter();
        Self::of(pump::Pump::new(Box::new(move |add| {
            let item = items.next().transpose()?;
            item.map_or(Ok(false), |item| add(&|parcel| parcel.write(&item)))
        })))
    }

    /// Reads the stream, blocking for each item. Dropping the iterator stops the producer.
    pub fn items(&self) -> Items<T>
    where
        T: Deserialize,
    {
        Items::new(self.source.clone())
    }

    pub(crate) fn of(producer: impl source::Producer) -> Self {
        source::binder_of(Box::new(producer)).into_stream()
    }
}

impl Binder {
    fn into_stream<T>(self) -> Stream<T> {
        Stream {
            source: self,
            item: PhantomData,
        }
    }
}

impl<T> Parcelable for Stream<T> {
    fn write_to_parcel(&self, parcel: &mut Parcel) -> Result<()> {
        parcel.write(&self.source)
    }

    fn read_from_parcel(reader: &mut ParcelReader<'_>) -> Result<Self> {
        reader.read().map(Binder::into_stream)
    }
}

impl<T> Clone for Stream<T> {
    fn clone(&self) -> Self {
        self.source.clone().into_stream()
    }
}

impl<T> fmt::Debug for Stream<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Stream").field(&self.source).finish()
    }
}
