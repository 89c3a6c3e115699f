//! Memory that Java and Rust both reach. `Mailbox.java` describes how a parcel lies in it.

use std::cell::Cell;
use std::ptr;

use ferrobinder::{__transport as transport, Parcel};

use crate::jvm::{Env, Ref, Thrown, kind};

pub(crate) const MAX_WORDS: usize = 256;
pub(crate) const MAX_PLACES: usize = 8;

/// The bits of [`Mailbox::flags`].
pub(crate) const ONEWAY: u32 = 1;
pub(crate) const ON_RUST_THREAD: u32 = 2;
pub(crate) const SENSITIVE: u32 = 4;
/// From here up they hold a method's code, if [`Mailbox::code`] is a step of a call to it.
pub(crate) const METHOD_SHIFT: u32 = 8;

/// The low bits of a place's offset.
pub(crate) const KIND_BITS: i64 = 3;
pub(crate) const DESCRIPTOR: i64 = 0;
pub(crate) const JAVA_BINDER: i64 = 1;
pub(crate) const RUST_BINDER: i64 = 2;

/// The indices of an enclosure with objects.
pub(crate) const BYTE_ARRAY: usize = 0;
pub(crate) const PLACE_ARRAY: usize = 1;
pub(crate) const FIRST_OBJECT: usize = 2;

/// An object's offset and kind, and a value.
pub(crate) type Place = [i64; 2];

/// It belongs to one thread, and any call to Java may change it. The rest of a call lies here too,
/// since each argument that crosses JNI costs time.
#[repr(C)]
pub(crate) struct Mailbox {
    /// From Java, the callee's handle. To Java, the address of the outlines of its replies.
    pub(crate) target: Cell<i64>,
    pub(crate) code: Cell<u32>,
    pub(crate) flags: Cell<u32>,
    /// Only from Java.
    pub(crate) pid: Cell<u32>,
    pub(crate) uid: Cell<u32>,
    /// Only to Java.
    pub(crate) outlines_length: Cell<i32>,
    _padding: Cell<u32>,
    /// In bytes.
    pub(crate) length: Cell<i32>,
    pub(crate) object_count: Cell<u32>,
    pub(crate) places: [Cell<Place>; MAX_PLACES],
    pub(crate) words: [Cell<u32>; MAX_WORDS],
}

impl Mailbox {
    /// # Safety
    /// `address` is that of a `Mailbox.java` that lives for `'a`, and that no other thread uses.
    #[inline]
    pub(crate) unsafe fn at<'a>(address: i64) -> &'a Self {
        // SAFETY: as the caller promises. Java has zeroed the memory, and never moves it.
        unsafe { &*ptr::with_exposed_provenance(address as usize) }
    }

    #[inline]
    pub(crate) fn is_sensitive(&self) -> bool {
        self.flags.get() & SENSITIVE != 0
    }

    /// Says that the contents are `words` and no object, and copies them if they fit.
    #[inline]
    pub(crate) fn put_words(&self, words: &[u32]) -> bool {
        self.length.set(size_of_val(words) as i32);
        self.object_count.set(0);
        let Some(cells) = self.words.get(..words.len()) else {
            return false;
        };
        (cells.iter().zip(words)).for_each(|(cell, &word)| cell.set(word));
        true
    }

    /// Comes after [`Self::put_words`]. Says whether the places fit.
    pub(crate) fn put_places(&self, places: impl ExactSizeIterator<Item = Place>) -> bool {
        let count = places.len();
        self.object_count.set(count as u32);
        (self.places.iter().zip(places)).for_each(|(cell, place)| cell.set(place));
        count <= MAX_PLACES
    }
}

/// [`SENSITIVE`], if `parcel` is.
#[inline]
pub(crate) fn sensitivity_of(parcel: &Parcel) -> u32 {
    SENSITIVE * u32::from(transport::is_sensitive(parcel))
}

pub(crate) fn address_of(env: Env<'_>, buffer: Ref<'_, kind::Object>) -> Result<i64, Thrown> {
    let address = env.direct_address(buffer);
    if address.is_null() || !address.cast::<Mailbox>().is_aligned() {
        let message = "this JVM gives no aligned address for a direct ByteBuffer";
        return Err(env.throw_new(c"java/lang/IllegalStateException", message));
    }
    Ok(address.expose_provenance() as i64)
}
