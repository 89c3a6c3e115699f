//! The parts of a parcel that differ between Android releases.

use std::sync::OnceLock;

use super::rpc::RpcFormat;
use crate::Result;

/// The first word of a null binder: the kernel's `BINDER_TYPE_BINDER`.
pub const NULL_BINDER_TYPE: u32 = u32::from_be_bytes([b's', b'b', b'*', 0x85]);

/// Given the rest of a reply, says how many words precede the result, or gives the exception.
type ReadReplyHeaders = fn(&[u32]) -> Result<usize>;

static LOCAL: OnceLock<&WireFormat> = OnceLock::new();

/// How one Android release lays out a parcel. A transport supplies it with every parcel.
#[derive(Clone, Debug)]
pub struct WireFormat {
    /// What comes before the descriptor in an interface token: the strict-mode policy, then, in
    /// later releases, the work source and the partition's marker.
    pub token_prefix: &'static [u32],
    /// A null binder, with its stability word if the release has one. Any binder is this long.
    pub null_binder: &'static [u32],
    /// The size of the kernel's `flat_binder_object`, in words.
    pub object_words: usize,
    /// Whether an exception's message is followed by the size of a stack trace.
    pub exception_has_stack_trace: bool,
    /// Whether a `ParcelFileDescriptor` starts with "has a comm channel", or has that after its
    /// descriptor.
    pub comm_flag_comes_first: bool,
    /// Whether an empty `String8` has its terminator, or is its length alone.
    pub empty_string8_is_terminated: bool,
    /// The layouts of `Bundle` and the framework's other classes.
    pub framework: FrameworkFormat,
    /// Lets the platform read a reply that starts with a header of its own. Without it, headers
    /// are skipped by their size.
    pub read_reply_headers: Option<ReadReplyHeaders>,
    /// Set for Binder RPC, where a binder is longer than a null, and `object_words` is the size of
    /// a descriptor.
    pub rpc: Option<RpcFormat>,
}

/// The parts of the format that the framework's Java classes decide.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FrameworkFormat {
    /// Whether a tagged parcelable or container starts with its length.
    pub values_have_length: bool,
    /// Whether `double[]` has a tag of its own, or is written as a `Serializable`.
    pub double_arrays_have_tag: bool,
    /// The same for `char`, `char[]`, `short[]` and `float[]`.
    pub all_primitives_have_tags: bool,
    /// Whether a bundle that is not empty ends with "has an intent".
    pub bundle_has_intent_flag: bool,
    /// Whether the text of a `Uri` or a `CharSequence` is a `String8`.
    pub text_is_string8: bool,
    /// Whether a `Uri` that was built from parts may be written as those parts.
    pub uri_has_parts: bool,
    /// Whether such a `Uri` may be its text all the same. A security patch replaced the parts
    /// within releases, so a transport that knows only the API level cannot tell.
    pub uri_parts_are_a_guess: bool,
    /// Whether a `Message` ends with the uid of its work source.
    pub message_has_work_source: bool,
    /// Whether text in a `String8` has four bytes for a surrogate pair, as ART writes it. Every
    /// JVM reads the six of modified UTF-8.
    pub text_joins_surrogates: bool,
}

impl WireFormat {
    /// Android 16's system partition.
    pub const DEFAULT: Self = Self {
        token_prefix: &[1 << 31, u32::MAX, u32::from_be_bytes(*b"SYST")],
        null_binder: &[NULL_BINDER_TYPE, 0, 0, 0, 0, 0, 0],
        object_words: 6,
        exception_has_stack_trace: true,
        comm_flag_comes_first: true,
        empty_string8_is_terminated: true,
        framework: FrameworkFormat {
            values_have_length: true,
            double_arrays_have_tag: true,
            all_primitives_have_tags: true,
            bundle_has_intent_flag: true,
            text_is_string8: true,
            uri_has_parts: false,
            uri_parts_are_a_guess: false,
            message_has_work_source: true,
            text_joins_surrogates: false,
        },
        read_reply_headers: None,
        rpc: None,
    };

    /// Makes this the format of parcels that no transport has asked for, so that a value encoded
    /// ahead of a call fits the call. The first transport to start decides.
    pub fn adopt(&'static self) {
        LOCAL.get_or_init(|| self);
    }

    #[inline]
    pub(crate) fn local() -> &'static Self {
        LOCAL.get().copied().unwrap_or(&Self::DEFAULT)
    }

    /// Whether a value's bytes mean the same in both formats. Headers may still differ.
    pub(crate) fn shares_values_with(&self, other: &Self) -> bool {
        let layout = |format: &Self| {
            (
                format.null_binder.len(),
                format.comm_flag_comes_first,
                format.empty_string8_is_terminated,
                FrameworkFormat {
                    // Two transports on one device may disagree, since one of them only guesses.
                    uri_has_parts: false,
                    uri_parts_are_a_guess: false,
                    ..format.framework
                },
            )
        };
        layout(self) == layout(other)
    }
}
