//! Which of a device's partitions may call a binder.

use std::fmt;

use super::Binder;
use super::features::Features;

/// Who may rely on a binder's interface, given that the system and the vendor's partition are
/// updated apart.
///
/// From API 30 it travels with the binder. Any process may hold the binder and pass it on, but one
/// that may not rely on it cannot call its methods.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stability {
    /// Not marked: it gets that of the process that sends it out.
    #[default]
    Local,
    /// For the vendor's processes.
    Vendor,
    /// For the system and apps.
    System,
    /// For both, as a HAL and its callbacks are: AIDL's `@VintfStability`.
    Vintf,
}

impl Binder {
    /// What a service was marked with, or what a proxy arrived with.
    ///
    /// It is [`Stability::Local`] for Java's binders, and for any proxy before API 30.
    pub fn stability(&self) -> Stability {
        Features::of(self).stability
    }
}

/// libbinder's number for `stability`, which has a bit for each partition that may call.
pub fn stability_level(stability: Stability) -> u32 {
    match stability {
        Stability::Local => 0,
        Stability::Vendor => 0b00_0011,
        Stability::System => 0b00_1100,
        Stability::Vintf => 0b11_1111,
    }
}

/// `None` unless a binder may arrive with `level`.
pub fn stability_of_level(level: u32) -> Option<Stability> {
    let declared = [Stability::Vendor, Stability::System, Stability::Vintf];
    (declared.into_iter()).find(|&it| stability_level(it) == level)
}

impl fmt::Display for Stability {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Local => "local",
            Self::Vendor => "vendor",
            Self::System => "system",
            Self::Vintf => "VINTF",
        })
    }
}
