//! What can go wrong outside a call.

use std::io;
use std::path::PathBuf;
use std::time::Duration;

use ferrobinder::Status;

use crate::Marker;

/// The result of opening the driver, or of asking the service manager.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why the driver or the service manager could not be used.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The device does not exist.
    #[error(
        "there is no binder device at {}; load the driver (`modprobe binder_linux`), \
         mount binderfs, or name another device",
        .0.display()
    )]
    NoDevice(PathBuf),

    /// This user may not open the device.
    #[error(
        "no permission to open {}; run as a user who may read and write it, \
         and check SELinux's log",
        .0.display()
    )]
    PermissionDenied(PathBuf),

    /// The file is not a binder device.
    #[error("{} is not a binder device; name one such as /dev/binder", .0.display())]
    NotBinder(PathBuf),

    /// The driver speaks a protocol that this process cannot.
    #[error(
        "the driver speaks protocol {0}; ferrobinder speaks 8, and 7 when built for a 32-bit target"
    )]
    UnsupportedProtocol(i32),

    /// This kernel's driver lacks a feature.
    #[error("this kernel's binder driver has no {feature}; Linux has that from {since}")]
    #[non_exhaustive]
    Unsupported {
        /// What was asked for.
        feature: &'static str,
        /// The first release of mainline Linux that has it.
        since: &'static str,
    },

    /// A setting, or the environment variable that stands in for it, has an impossible value.
    #[error("{0}")]
    BadSetting(String),

    /// No process is the device's context manager.
    #[error(
        "no service manager runs on {}; start one with `ferrobinder servicemanager`",
        .0.display()
    )]
    NoServiceManager(PathBuf),

    /// Another process is the device's context manager, or the role is reserved for another user.
    #[error(
        "{} already has a context manager, or has had one of another user; \
         use that one, or name another device",
        .0.display()
    )]
    ContextManagerTaken(PathBuf),

    /// The service manager refuses this process's marker.
    #[error(
        "the service manager expects the marker {expected}, not {used}; \
         set the marker to {expected}"
    )]
    #[non_exhaustive]
    WrongMarker {
        /// What this process sent.
        used: Marker,
        /// What the service manager accepts.
        expected: Marker,
    },

    /// No service was added under the name in time.
    #[error("no service named `{name}` appeared within {waited:?}")]
    #[non_exhaustive]
    ServiceNotFound {
        /// The name that was asked for.
        name: String,
        /// The timeout.
        waited: Duration,
    },

    /// A call failed.
    #[error(transparent)]
    Call(#[from] Status),

    /// A system call failed.
    #[error("cannot {action}: {cause}")]
    #[non_exhaustive]
    System {
        /// What was attempted.
        action: &'static str,
        /// The system's error.
        cause: io::Error,
    },
}

impl Error {
    /// For `map_err`.
    pub(crate) fn during<E: Into<io::Error>>(action: &'static str) -> impl FnOnce(E) -> Self {
        move |cause| Self::System {
            action,
            cause: cause.into(),
        }
    }
}

/// Lets a service use `?` on the service manager. A failed call keeps its status.
impl From<Error> for Status {
    fn from(error: Error) -> Self {
        match error {
            Error::Call(status) => status,
            other => Self::illegal_state(other.to_string()),
        }
    }
}
