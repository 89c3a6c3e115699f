//! The interface that the HAL and its clients share.

ferrobinder::include_aidl!();

pub use vendor::example::thermostat::*;

/// The instance that `manifest.xml` declares.
pub const NAME: &str = "vendor.example.thermostat.IThermostat/default";
