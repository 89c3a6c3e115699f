//! Android 14's `aidl`, which only Debian's unstable release has.

use std::path::PathBuf;

use anyhow::Result;

use super::slot::Slot;
use super::unstable;
use crate::progress;

const SLOT: &str = "aidl-14";

pub(super) fn is_present() -> bool {
    Slot::named(SLOT).is_ok_and(|slot| slot.home().is_some())
}

/// The command, which is fetched on first use.
pub(crate) fn program() -> Result<PathBuf> {
    Slot::named(SLOT)?.fill(|folder| {
        progress::step("Fetching Android 14's aidl", || {
            unstable::unpack("aidl", folder)?;
            unstable::write_launcher(folder, "aidl", r#""$usr/bin/aidl""#)
        })
    })
}
