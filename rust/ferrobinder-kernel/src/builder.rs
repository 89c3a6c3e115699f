//! The settings of a connection, and their defaults.

use std::env;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use android_system_properties::AndroidSystemProperties;
use ferrobinder::Stability;

use crate::connection::Connection;
use crate::dialect::{API_LEVELS, Dialect};
use crate::pool::Pool;
use crate::sys::{self, Device};
use crate::{Driver, Error, Marker, Result, exchange};

const DEFAULT_DEVICES: [&str; 2] = ["/dev/binder", "/dev/binderfs/binder"];
/// Off Android there is no release to ask for.
const DEFAULT_API_LEVEL: u32 = 36;
const DEFAULT_MAX_THREADS: u32 = 15;

/// Settings for opening a [`Driver`].
///
/// A setting that is not made here comes from its environment variable, and else from the system.
#[derive(Clone, Debug, Default)]
#[must_use = "call `open` to get the driver"]
pub struct DriverBuilder {
    device: Option<PathBuf>,
    api_level: Option<u32>,
    marker: Option<Marker>,
    stability: Option<Stability>,
    max_threads: Option<u32>,
}

impl DriverBuilder {
    /// The device, such as `/dev/vndbinder`.
    ///
    /// Defaults to `FERROBINDER_DEVICE`, then `/dev/binder`, then `/dev/binderfs/binder`.
    pub fn device(mut self, path: impl Into<PathBuf>) -> Self {
        self.device = Some(path.into());
        self
    }

    /// The Android release whose wire to speak, from 21 to 37.
    ///
    /// Defaults to `FERROBINDER_API`, then the property `ro.build.version.sdk`, then 36.
    pub fn api_level(mut self, api_level: u32) -> Self {
        self.api_level = Some(api_level);
        self
    }

    /// The partition to speak for.
    ///
    /// Defaults to `FERROBINDER_MARKER`, then [`Marker::Vendor`] on a device named `vndbinder`,
    /// then [`Marker::System`].
    pub fn marker(mut self, marker: Marker) -> Self {
        self.marker = Some(marker);
        self
    }

    /// The partition that this process is built into: [`Stability::Vendor`] or
    /// [`Stability::System`]. Its unmarked binders get that stability, and it may call only binders
    /// that have the same, or VINTF's.
    ///
    /// Defaults to that of the [marker](Self::marker). A HAL sets it, since on `/dev/binder` the
    /// vendor's processes have the system's marker.
    pub fn stability(mut self, stability: Stability) -> Self {
        self.stability = Some(stability);
        self
    }

    /// How many threads the pool may start. Defaults to 15.
    ///
    /// With 0, only threads in [`Driver::join_thread_pool`] serve calls.
    pub fn max_threads(mut self, count: u32) -> Self {
        self.max_threads = Some(count);
        self
    }

    /// Opens a connection, which stays open until the process ends.
    ///
    /// # Errors
    /// If a setting is impossible, or the device cannot be opened and mapped. On macOS and
    /// Windows, which have no driver, always.
    pub fn open(self) -> Result<Driver> {
        sys::check_supported()?;
        let path = self.device.unwrap_or_else(default_device);
        let known_level = (self.api_level).map_or_else(default_api_level, |it| Ok(Some(it)))?;
        let api_level = known_level.unwrap_or(DEFAULT_API_LEVEL);
        if !API_LEVELS.contains(&api_level) {
            let (oldest, newest) = API_LEVELS.into_inner();
            let message = format!("API level {api_level} is unknown; use {oldest} to {newest}");
            return Err(Error::BadSetting(message));
        }
        let marker = self.marker.map_or_else(|| default_marker(&path), Ok)?;
        let stability = self.stability.unwrap_or(marker.stability());
        if !matches!(stability, Stability::Vendor | Stability::System) {
            let message = format!(
                "a process has vendor or system stability, not {stability}; mark its binders instead"
            );
            return Err(Error::BadSetting(message));
        }
        let max_threads = self.max_threads.unwrap_or(DEFAULT_MAX_THREADS);

        // The driver does not count the pool's first thread, which it has not asked for.
        let device = Device::open(path, max_threads.saturating_sub(1))?;
        // It is only a diagnostic, which kernels before 5.13 lack.
        let _ = device.detect_oneway_spam(true);
        let dialect = Dialect {
            stability,
            api_level_is_a_guess: known_level.is_none(),
            ..Dialect::new(api_level, marker, device.protocol())
        };
        let pool = Pool::new(max_threads > 0);
        Ok(Driver(Connection::leak(
            device,
            dialect,
            pool,
            exchange::serve_forever,
        )))
    }
}

fn default_device() -> PathBuf {
    let named = env::var_os("FERROBINDER_DEVICE").filter(|path| !path.is_empty());
    let present = || {
        DEFAULT_DEVICES
            .into_iter()
            .find(|it| Path::new(it).exists())
    };
    named.map_or_else(
        || present().unwrap_or(DEFAULT_DEVICES[0]).into(),
        PathBuf::from,
    )
}

fn default_api_level() -> Result<Option<u32>> {
    let of_system = || {
        let property = AndroidSystemProperties::new().get("ro.build.version.sdk");
        // A later release is most likely to speak as the latest known one.
        Some(property?.parse::<u32>().ok()?.min(*API_LEVELS.end()))
    };
    let named = from_environment("FERROBINDER_API")?;
    Ok(named.or_else(of_system))
}

fn default_marker(device: &Path) -> Result<Marker> {
    let of_device = match device.ends_with("vndbinder") {
        true => Marker::Vendor,
        false => Marker::System,
    };
    Ok(from_environment("FERROBINDER_MARKER")?.unwrap_or(of_device))
}

fn from_environment<T: FromStr<Err: std::fmt::Display>>(name: &str) -> Result<Option<T>> {
    let Some(text) = env::var_os(name).filter(|text| !text.is_empty()) else {
        return Ok(None);
    };
    let text = text.to_string_lossy();
    let explain = |cause| Error::BadSetting(format!("{name} is `{text}`: {cause}"));
    text.parse().map(Some).map_err(explain)
}
