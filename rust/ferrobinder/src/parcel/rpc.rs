//! How Binder RPC's parcels differ from the driver's.
//!
//! Without the feature that `ferrobinder-rpc` turns on, none of this is left in a program.

use super::ParcelReader;
use super::format::{NULL_BINDER_TYPE, WireFormat};
use crate::{Binder, ParcelError, Result, Status, TransportError};

/// A tag, an address and a stability. A null has no address.
pub const RPC_BINDER_WORDS: usize = 4;

/// Given the words of a binder, where they lie in the parcel that arrived, gives the binder.
type FindBinder = fn(&[u32; RPC_BINDER_WORDS]) -> Result<Binder>;

/// Marks a format as Binder RPC's.
#[derive(Clone, Copy, Debug)]
pub struct RpcFormat {
    /// For a peer before Android 16, which does not list its binders. Only the reader knows where
    /// they are.
    pub find_unlisted: Option<FindBinder>,
}

impl WireFormat {
    #[inline]
    pub(crate) fn rpc(&self) -> Option<RpcFormat> {
        self.rpc.filter(|_| cfg!(feature = "__rpc"))
    }

    /// Fails unless the bytes of a call or a reply mean the same in both formats. Nothing marks a
    /// null binder or the sizes around a binder, so they cannot be translated.
    #[inline]
    pub(crate) fn check_passes_to(&self, other: &Self) -> Result<()> {
        let lists_binders = |format: &Self| format.rpc().map(|rpc| rpc.find_unlisted.is_none());
        match (lists_binders(self), lists_binders(other)) {
            (None, None) | (Some(true), Some(true)) => Ok(()),
            _ => Err(Status::new(
                TransportError::Failed,
                "a call cannot pass unread between Binder RPC and a peer with another layout; \
                 hand out a service that calls the proxy, as `BnFoo::new_binder(BpFoo::new(proxy))`",
            )),
        }
    }

    /// Whether `words` in this format, which list no object, can go in an RPC parcel of `other`.
    #[inline]
    pub(super) fn plain_value_fits(&self, words: &[u32], other: &Self) -> bool {
        other.rpc().is_some()
            && !words.contains(&NULL_BINDER_TYPE)
            && other.shares_values_with(&Self {
                null_binder: other.null_binder,
                ..self.clone()
            })
    }
}

/// Takes the binder that starts here, in a format that does not list them.
#[inline]
pub(super) fn take_unlisted_binder(reader: &mut ParcelReader<'_>) -> Option<Result<Binder>> {
    let find = reader.format().rpc()?.find_unlisted?;
    let words = reader.plain_words().first_chunk()?;
    Some(reader.take_words(words.len()).and_then(|_| find(words)))
}

#[cold]
pub(super) fn other_transport(class: &str) -> Status {
    let message = format!(
        "this `{class}` was encoded for another transport, and Binder RPC lays out binders and \
         descriptors in its own way"
    );
    Status::new(ParcelError::BadValue, message)
}
