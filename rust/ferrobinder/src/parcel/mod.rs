//! Android's `Parcel`, byte for byte.

mod array;
mod buffer;
mod descriptor;
mod exception;
mod fixed_array;
pub(crate) mod format;
mod fragment;
pub(crate) mod jvm;
mod limits;
mod lossy_utf8;
mod map;
mod null_advice;
pub(crate) mod object;
pub(crate) mod outlines;
mod pool;
mod primitive;
mod reader;
pub(crate) mod rpc;
mod string;
mod token;
mod traits;
mod utf16;
mod writer;

pub(crate) use array::read_elements;
pub use descriptor::ParcelFileDescriptor;
pub(crate) use fragment::Fragment;
pub(crate) use map::refuse_merged;
pub(crate) use null_advice::unexpected_null;
pub use reader::ParcelReader;
pub use string::{String8, String16};
pub(crate) use traits::Null;
pub use traits::{Deserialize, Nullable, Parcelable, Serialize};
pub use writer::Parcel;

/// Everything in a parcel is padded to this many bytes.
pub(crate) const WORD: usize = size_of::<u32>();

/// What stands in place of the length of a null string or array.
const NULL_LENGTH: i32 = -1;
