//! The error type of every Binder call.

use std::{fmt, io};

/// Such an error may quote a name that the sender chose, and must still fit in a reply.
const MAX_PARCEL_ERROR_CHARS: usize = 1000;

/// The result of a Binder call.
pub type Result<T, E = Status> = std::result::Result<T, E>;

/// Why a call failed: a [kind](StatusKind) to match on, and a message for people.
///
/// A service that returns an exception or a service-specific error sends it to its caller
/// unchanged. The other kinds have no code on the wire, so they arrive as the exception that
/// [`ParcelError`] and [`TransportError`] name, with the same message.
#[derive(Clone, PartialEq, Eq)]
pub struct Status(Box<Details>);

#[derive(Clone, PartialEq, Eq)]
struct Details {
    kind: StatusKind,
    message: String,
    /// Tells a service's own "I have no such code" from one it got from another service.
    declined: bool,
    /// Or 0, which is no failure.
    status_t: i32,
}

/// Where a [`Status`] comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum StatusKind {
    /// The service threw one of the exceptions that Binder carries.
    Exception(ExceptionCode),
    /// The service failed with a code of its own: Java's `ServiceSpecificException`.
    ServiceSpecific(i32),
    /// The call or its reply was not delivered.
    Transport(TransportError),
    /// A parcel could not be read or written in this process.
    Parcel(ParcelError),
}

/// The Java exceptions that Binder carries.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ExceptionCode {
    /// `SecurityException`.
    Security,
    /// `BadParcelableException`.
    BadParcelable,
    /// `IllegalArgumentException`.
    IllegalArgument,
    /// `NullPointerException`.
    NullPointer,
    /// `IllegalStateException`. A panic in a Rust service arrives as this.
    IllegalState,
    /// `NetworkOnMainThreadException`.
    NetworkMainThread,
    /// `UnsupportedOperationException`.
    UnsupportedOperation,
    /// A framework exception that is itself a `Parcelable`. Only its message is kept.
    Parcelable,
}

/// Why a call or its reply was not delivered.
///
/// A service that passes one of these on sends [`ExceptionCode::IllegalState`]: it is not the
/// service itself that is dead or out of reach.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TransportError {
    /// The process that held the binder is gone.
    DeadObject,
    /// The binder has no method with this code.
    UnknownTransaction,
    /// The parcel does not fit the free part of the receiver's buffer. The receiver is alive.
    TooLarge,
    /// The receiver is frozen, as cached apps are. It is alive.
    Frozen,
    /// Any other failure; the message gives the cause.
    Failed,
}

/// What was wrong with a parcel.
///
/// A service that returns one of these sends [`ExceptionCode::BadParcelable`], except where the
/// variant says otherwise.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ParcelError {
    /// The parcel ends before the value does.
    NotEnoughData,
    /// A length is negative, does not fit what holds it, or asks for too much memory.
    BadLength,
    /// A value is not one that its type allows.
    BadValue,
    /// A binder or descriptor is missing, forged, or where plain data belongs.
    BadObject,
    /// A null stands where a value is required. Sent as [`ExceptionCode::NullPointer`].
    UnexpectedNull,
    /// Two keys differ only in unpaired surrogates, and so would be one `String`.
    UnpairedSurrogate,
    /// The call or the binder is of another interface. Sent as [`ExceptionCode::Security`].
    WrongInterface,
    /// Parcelables are nested too deeply.
    TooDeep,
    /// Only a Java class knows the value's layout, and this process has no JVM.
    NeedsJvm,
}

impl Status {
    /// Makes a status of any kind.
    #[cold]
    pub fn new(kind: impl Into<StatusKind>, message: impl Into<String>) -> Self {
        Self::of(kind.into(), message.into())
    }

    /// Not generic, so that an app has it once.
    #[inline(never)]
    fn of(kind: StatusKind, mut message: String) -> Self {
        if let StatusKind::Parcel(_) = kind
            && let Some((end, _)) = message.char_indices().nth(MAX_PARCEL_ERROR_CHARS)
        {
            message = format!("{}...", &message[..end]);
        }
        Self(Box::new(Details {
            kind,
            message,
            declined: false,
            status_t: 0,
        }))
    }

    /// An `IllegalArgumentException`.
    pub fn illegal_argument(message: impl Into<String>) -> Self {
        Self::new(ExceptionCode::IllegalArgument, message)
    }

    /// An `IllegalStateException`.
    pub fn illegal_state(message: impl Into<String>) -> Self {
        Self::new(ExceptionCode::IllegalState, message)
    }

    /// A `SecurityException`.
    pub fn security(message: impl Into<String>) -> Self {
        Self::new(ExceptionCode::Security, message)
    }

    /// An `UnsupportedOperationException`.
    pub fn unsupported_operation(message: impl Into<String>) -> Self {
        Self::new(ExceptionCode::UnsupportedOperation, message)
    }

    /// An error with a code that the service's interface defines.
    pub fn service_specific(code: i32, message: impl Into<String>) -> Self {
        Self::new(StatusKind::ServiceSpecific(code), message)
    }

    /// What a service returns for a transaction code that it does not have.
    pub fn unknown_transaction() -> Self {
        let mut status = Self::new(TransportError::UnknownTransaction, "");
        status.0.declined = true;
        status
    }

    /// Where the error comes from.
    pub fn kind(&self) -> StatusKind {
        self.0.kind
    }

    /// The message alone: for an exception, Java's `getMessage()`, with null as empty.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The `status_t` that a native service sent in place of a reply: a negated `errno`, or one of
    /// libbinder's own codes. The bridge to Java never has one, since the framework drops it.
    pub fn status_t(&self) -> Option<i32> {
        (self.0.status_t != 0).then_some(self.0.status_t)
    }

    pub(crate) fn set_status_t(&mut self, status_t: i32) {
        self.0.status_t = status_t;
    }

    pub(crate) fn message_mut(&mut self) -> &mut String {
        &mut self.0.message
    }

    /// The memory that it holds.
    pub(crate) fn size(&self) -> usize {
        size_of::<Details>() + self.0.message.capacity()
    }

    pub(crate) fn is_declined(&self) -> bool {
        self.0.declined
    }

    /// Says where in a parcel the error arose.
    #[cold]
    pub(crate) fn within(mut self, place: impl fmt::Display) -> Self {
        self.0.message = format!("{place}: {}", self.0.message);
        self
    }
}

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.kind() {
            StatusKind::Exception(code) => f.write_str(code.java_name())?,
            StatusKind::ServiceSpecific(code) => write!(f, "service-specific error {code}")?,
            StatusKind::Transport(error) => f.write_str(error.summary())?,
            StatusKind::Parcel(_) => f.write_str("bad parcel")?,
        }
        match self.message() {
            "" => Ok(()),
            message => write!(f, ": {message}"),
        }
    }
}

impl fmt::Debug for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Status")
            .field("kind", &self.kind())
            .field("message", &self.message())
            .finish()
    }
}

impl std::error::Error for Status {}

/// An I/O error becomes an `IllegalStateException`, since Binder carries no `IOException`.
impl From<io::Error> for Status {
    fn from(error: io::Error) -> Self {
        Self::illegal_state(error.to_string())
    }
}

impl ExceptionCode {
    fn java_name(self) -> &'static str {
        match self {
            Self::Security => "SecurityException",
            Self::BadParcelable => "BadParcelableException",
            Self::IllegalArgument => "IllegalArgumentException",
            Self::NullPointer => "NullPointerException",
            Self::IllegalState => "IllegalStateException",
            Self::NetworkMainThread => "NetworkOnMainThreadException",
            Self::UnsupportedOperation => "UnsupportedOperationException",
            Self::Parcelable => "parcelable exception",
        }
    }
}

impl TransportError {
    fn summary(self) -> &'static str {
        match self {
            Self::DeadObject => "dead object",
            Self::UnknownTransaction => "unknown transaction",
            Self::TooLarge => "transaction too large",
            Self::Frozen => "frozen peer",
            Self::Failed => "transaction failed",
        }
    }
}

impl From<ExceptionCode> for StatusKind {
    fn from(code: ExceptionCode) -> Self {
        Self::Exception(code)
    }
}

impl From<TransportError> for StatusKind {
    fn from(error: TransportError) -> Self {
        Self::Transport(error)
    }
}

impl From<ParcelError> for StatusKind {
    fn from(error: ParcelError) -> Self {
        Self::Parcel(error)
    }
}
