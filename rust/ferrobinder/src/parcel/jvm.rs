//! Finding the end of a value whose layout only a Java class knows.

use std::sync::OnceLock;

use once_cell::race::OnceBox;

use super::format::WireFormat;
use super::fragment::other_layout;
use super::{Parcel, ParcelReader, WORD};
use crate::platform::OwnedFd;
use crate::{ParcelError, Result, Status};

static JVM: OnceLock<&dyn Jvm> = OnceLock::new();

/// A parcel's mirror, and the parcel's size when that was made.
///
/// It is kept so that a parcel with many Java values is copied to Java once, not once for each.
pub(super) type MirrorSlot = OnceBox<(usize, Box<dyn Mirror>)>;

/// Up to here, copying the rest of a parcel for each value costs less than keeping a mirror.
pub(super) const MAX_WORDS_WITHOUT_MIRROR: usize = 256;

/// The Java code that reads a value.
#[derive(Clone, Copy, Debug)]
pub enum Creator<'a> {
    /// The `CREATOR` of the class with this binary name, which may come from anyone.
    Class(&'a str),
    /// `TextUtils.CHAR_SEQUENCE_CREATOR`.
    CharSequence,
}

/// The JVM of this process.
pub trait Jvm: Sync {
    /// The layout of its parcels.
    fn format(&self) -> &WireFormat;

    /// Copies `parcel` into Java.
    ///
    /// # Errors
    /// If the JVM is out of memory or descriptors.
    fn mirror(&'static self, parcel: Parcel) -> Result<Box<dyn Mirror>>;

    /// [`Mirror::measure`] for the value that `parcel` starts with.
    ///
    /// # Errors
    /// As that, and as [`mirror`](Self::mirror).
    fn measure_first(&'static self, parcel: Parcel, creator: Creator<'_>) -> Result<usize>;

    /// Whether the `Parcelable` of this name is a `ResultReceiver`, or `None` if there is none.
    fn is_result_receiver(&'static self, class: &str) -> Option<bool>;

    /// Has Java make the file of a blob.
    ///
    /// # Errors
    /// If the system has no memory or descriptor left.
    fn share(&'static self, bytes: &[u8]) -> Result<OwnedFd>;

    /// This thread's token for `Binder.restoreCallingIdentity`.
    ///
    /// # Errors
    /// If this thread cannot call Java.
    fn calling_identity(&'static self) -> Result<i64>;

    /// `Binder.restoreCallingIdentity`.
    ///
    /// # Errors
    /// If this thread cannot call Java.
    fn set_calling_identity(&'static self, token: i64) -> Result<()>;
}

/// A parcel's copy in Java.
pub trait Mirror: Send + Sync {
    /// Has `creator` read from the byte `offset`, and returns how many bytes it took.
    ///
    /// # Errors
    /// If the class is missing or no `Parcelable`, or it throws.
    fn measure(&self, creator: Creator<'_>, offset: usize) -> Result<usize>;
}

/// From now on, Java's classes can read their values in any parcel.
pub fn install_jvm(jvm: &'static dyn Jvm) {
    JVM.get_or_init(|| jvm).format().adopt();
}

pub(crate) fn installed() -> Option<&'static dyn Jvm> {
    JVM.get().copied()
}

impl Creator<'_> {
    fn class(&self) -> &str {
        match self {
            Self::Class(class) => class,
            Self::CharSequence => "android.text.Spanned",
        }
    }
}

impl ParcelReader<'_> {
    /// Moves past the value that `creator` reads.
    pub(crate) fn skip_in_java(&mut self, creator: Creator<'_>) -> Result<()> {
        let class = creator.class();
        let jvm = installed().ok_or_else(|| no_jvm(class))?;
        if !self.format().shares_values_with(jvm.format()) {
            return Err(other_layout(class, [self.format(), jvm.format()]));
        }
        let size = self.measure(jvm, creator).map_err(|status| {
            let message = format!("Java cannot read a `{class}`: {}", status.message());
            Status::new(ParcelError::BadValue, message)
        })?;
        self.read_block(size, &format!("a `{class}`"), |_| Ok(()))
    }

    /// What is left to read, as a parcel of its own.
    pub(super) fn copy_rest(&self) -> Parcel {
        let mut copy = Parcel::with_format(self.format());
        copy.append_rest(&mut self.clone());
        copy
    }

    fn measure(&self, jvm: &'static dyn Jvm, creator: Creator<'_>) -> Result<usize> {
        if let Some(owner) = self.owner
            && (self.remaining_words() > MAX_WORDS_WITHOUT_MIRROR || owner.mirror.get().is_some())
        {
            let (whole, slot) = (owner.reader(), &owner.mirror);
            let size = whole.remaining_words() * WORD;
            if slot.get().is_none() {
                let mirror = jvm.mirror(whole.copy_rest())?;
                slot.get_or_init(|| Box::new((size, mirror)));
            }
            if let Some((mirrored, mirror)) = slot.get()
                && *mirrored == size
            {
                return mirror.measure(creator, self.word_position() * WORD);
            }
        }
        jvm.measure_first(self.copy_rest(), creator)
    }
}

#[cold]
fn no_jvm(class: &str) -> Status {
    let message = format!("only Java knows the layout of `{class}`, and this process has no JVM");
    Status::new(ParcelError::NeedsJvm, message)
}
