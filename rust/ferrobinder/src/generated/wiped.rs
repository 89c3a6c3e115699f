//! The values that a sensitive interface's stub owns, and so its service cannot zero.

use std::ops::{Deref, DerefMut};

use zeroize::Zeroize;

use crate::{Parcel, Result, Serialize};

/// An argument or a result that is zeroed when it is dropped.
#[expect(missing_debug_implementations, reason = "it is a secret")]
pub struct Wiped<T: Zeroize>(pub T);

impl<T: Zeroize> Deref for Wiped<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

impl<T: Zeroize> DerefMut for Wiped<T> {
    fn deref_mut(&mut self) -> &mut T {
        &mut self.0
    }
}

impl<T: Zeroize + Serialize> Serialize for Wiped<T> {
    fn serialize(&self, parcel: &mut Parcel) -> Result<()> {
        self.0.serialize(parcel)
    }
}

impl<T: Zeroize> Drop for Wiped<T> {
    fn drop(&mut self) {
        self.0.zeroize();
    }
}
