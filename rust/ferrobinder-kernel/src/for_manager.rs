//! What `ferrobinder servicemanager` needs beyond the public API. It may change in any release.

use std::path::Path;

use ferrobinder::Binder;

pub use crate::intercept::{Intercept, intercepting};
pub use crate::service_manager::numbering::{Method, Numbering};
use crate::{Driver, Marker, proxy};

/// The device, the API level and the marker that `driver` was opened with.
pub fn settings(driver: &Driver) -> (&Path, u32, Marker) {
    let dialect = &driver.0.dialect;
    (driver.0.device.path(), dialect.api_level, dialect.marker)
}

/// How many processes hold the object behind a proxy, plus the calls in flight that do.
///
/// `None` unless this process is the context manager, on a kernel that tells it.
pub fn holder_count(driver: &Driver, binder: &Binder) -> Option<u32> {
    let handle = proxy::handle_of(driver.0, binder)?;
    driver.0.device.strong_count(handle).ok()
}
