//! The word in an interface token that names the sender's partition.

use std::fmt;
use std::str::FromStr;

use ferrobinder::Stability;

use crate::{Error, Result};

/// The partition that a process speaks for. From API 30, a service refuses calls from any other.
///
/// It prints and parses as its four letters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Marker {
    /// `SYST`: the system and apps, on `/dev/binder`.
    System,
    /// `VNDR`: vendor processes, on `/dev/vndbinder`.
    Vendor,
    /// `RECO`: the recovery image.
    Recovery,
    /// `UNKN`: Google's libbinder built for a desktop, as `ferrobinder-testing` runs it.
    Unknown,
}

impl Marker {
    pub(crate) const ALL: [Self; 4] = [Self::System, Self::Vendor, Self::Recovery, Self::Unknown];

    pub(crate) fn word(self) -> u32 {
        (self.letters().bytes()).fold(0, |word, letter| word << 8 | u32::from(letter))
    }

    /// That of the libbinder which writes this marker.
    pub(crate) fn stability(self) -> Stability {
        match self {
            Self::Vendor => Stability::Vendor,
            _ => Stability::System,
        }
    }

    fn letters(self) -> &'static str {
        match self {
            Self::System => "SYST",
            Self::Vendor => "VNDR",
            Self::Recovery => "RECO",
            Self::Unknown => "UNKN",
        }
    }
}

impl fmt::Display for Marker {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.letters())
    }
}

impl FromStr for Marker {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let known = (Self::ALL.into_iter()).find(|it| it.letters().eq_ignore_ascii_case(text));
        known.ok_or_else(|| {
            Error::BadSetting(format!(
                "`{text}` is no marker; use SYST, VNDR, RECO or UNKN"
            ))
        })
    }
}
