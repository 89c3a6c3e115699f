//! A callback for a result code and a bundle.

use super::{Bundle, NamedParcelable, callback};
use crate::binder::shell::RESULT_RECEIVER as DESCRIPTOR;
use crate::parcel::jvm;
use crate::{Binder, Parcel, ParcelReader, Parcelable, Result};

/// Android's `ResultReceiver`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ResultReceiver(Binder);

impl ResultReceiver {
    /// A receiver that calls `receive` with each result, on the thread that delivers it.
    ///
    /// Its error is logged, since the sender does not wait.
    pub fn new(
        receive: impl Fn(i32, Option<Bundle>) -> Result<()> + Send + Sync + 'static,
    ) -> Self {
        Self(callback::binder(DESCRIPTOR, move |data| {
            receive(data.read()?, data.read()?)
        }))
    }

    /// Sends a result, and does not wait for it to be received.
    ///
    /// # Errors
    /// A [`TransportError`](crate::TransportError), or if `data` cannot be written.
    pub fn send(&self, code: i32, data: Option<&Bundle>) -> Result<()> {
        self.0.call_oneway(DESCRIPTOR, callback::SEND, |parcel| {
            parcel.write(&code)?;
            parcel.write_nullable(data)
        })
    }

    /// The binder behind it, to watch for its death.
    pub fn as_binder(&self) -> &Binder {
        &self.0
    }
}

impl Parcelable for ResultReceiver {
    fn write_to_parcel(&self, parcel: &mut Parcel) -> Result<()> {
        parcel.write(&self.0)
    }

    fn read_from_parcel(reader: &mut ParcelReader<'_>) -> Result<Self> {
        reader.read().map(Self)
    }
}

impl NamedParcelable for ResultReceiver {
    const CLASS: &'static str = "android.os.ResultReceiver";

    /// Java code makes one by subclassing, and writes the subclass's name. A class that this
    /// process has is asked. Any other is taken for a subclass, unless it is one of Android's own.
    fn reads_class(class: &str) -> bool {
        // The binder could tell too, but asking would let the sender hold this thread.
        class == Self::CLASS
            || jvm::installed()
                .and_then(|jvm| jvm.is_result_receiver(class))
                .unwrap_or_else(|| may_be_subclass(class))
    }
}

/// Android's own subclasses are anonymous, or named for what they are.
fn may_be_subclass(class: &str) -> bool {
    const ANDROID: [&str; 3] = ["android.", "androidx.", "com.android.internal."];
    // These have look-alikes, with another interface.
    const NEVER: [&str; 2] = ["android.os.", "android.support.v4.os."];
    let is_in = |packages: &[&str]| packages.iter().any(|it| class.starts_with(it));
    let is_anonymous = (class.trim_end_matches(|it: char| it.is_ascii_digit())).ends_with('$');
    !is_in(&ANDROID) || !is_in(&NEVER) && (is_anonymous || class.ends_with("Receiver"))
}
