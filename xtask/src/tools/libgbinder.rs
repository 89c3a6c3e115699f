//! libgbinder and its tools, a peer for the driver's tests. Only Debian's unstable release has one
//! that knows Android 16.

use std::path::PathBuf;

use anyhow::Result;

use super::slot::Slot;
use super::unstable;
use crate::progress;

const SLOT: &str = "libgbinder";
/// Tells a test where the [`launcher`] is.
pub(crate) const VARIABLE: &str = "FERROBINDER_LIBGBINDER";

pub(super) fn is_present() -> bool {
    Slot::named(SLOT).is_ok_and(|slot| slot.home().is_some())
}

/// Runs a program where it finds the library. The tools are beside it, in `usr/bin`. All is fetched
/// on first use.
pub(crate) fn launcher() -> Result<PathBuf> {
    Slot::named(SLOT)?.fill(|folder| {
        progress::step("Fetching libgbinder", || {
            unstable::unpack("libgbinder-tools", folder)?;
            unstable::write_launcher(folder, "run", "")
        })
    })
}
