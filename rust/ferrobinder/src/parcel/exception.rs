//! The header of a reply, which says whether the call succeeded.

use super::{NULL_LENGTH, Parcel, ParcelReader, String16};
use crate::{ExceptionCode, ParcelError, Result, Status, StatusKind};

const NO_EXCEPTION: i32 = 0;
const SERVICE_SPECIFIC: i32 = -8;
/// Not errors: reports that the framework puts in front of a reply.
const NOTED_APP_OPS_HEADER: i32 = -127;
const STRICT_MODE_HEADER: i32 = -128;

/// In the order of their codes, from -1 down. Service-specific errors take the gap.
const EXCEPTIONS: [Option<ExceptionCode>; 9] = [
    Some(ExceptionCode::Security),
    Some(ExceptionCode::BadParcelable),
    Some(ExceptionCode::IllegalArgument),
    Some(ExceptionCode::NullPointer),
    Some(ExceptionCode::IllegalState),
    Some(ExceptionCode::NetworkMainThread),
    Some(ExceptionCode::UnsupportedOperation),
    None,
    Some(ExceptionCode::Parcelable),
];

fn wire_codes() -> impl Iterator<Item = (i32, ExceptionCode)> {
    let numbered = (1..).zip(EXCEPTIONS);
    numbered.filter_map(|(number, exception)| Some((-number, exception?)))
}

/// The exception that carries `kind` to a caller, or `None` for a service-specific error.
fn sent_as(kind: StatusKind) -> Option<ExceptionCode> {
    Some(match kind {
        StatusKind::Exception(exception) => exception,
        StatusKind::ServiceSpecific(_) => return None,
        StatusKind::Transport(_) => ExceptionCode::IllegalState,
        StatusKind::Parcel(ParcelError::UnexpectedNull) => ExceptionCode::NullPointer,
        StatusKind::Parcel(ParcelError::WrongInterface) => ExceptionCode::Security,
        StatusKind::Parcel(_) => ExceptionCode::BadParcelable,
    })
}

impl Parcel {
    /// Starts the reply to a call that succeeded.
    #[inline]
    pub fn write_no_exception(&mut self) {
        self.push(NO_EXCEPTION.cast_unsigned());
    }

    /// Writes the reply to a call that failed. A service need only return the error.
    pub fn write_exception(&mut self, status: &Status) {
        let exception = sent_as(status.kind());
        let code = wire_codes()
            .find(|&(_, listed)| Some(listed) == exception)
            .map_or(SERVICE_SPECIFIC, |(code, _)| code);
        self.push(code.cast_unsigned());
        let written = match status.kind() {
            // The exception's class does not say which transport error this was.
            StatusKind::Transport(_) => self.write(&status.to_string()),
            _ => self.write(status.message()),
        };
        if written.is_err() {
            self.push(NULL_LENGTH.cast_unsigned());
        }
        if self.format().exception_has_stack_trace {
            self.push(0);
        }
        match status.kind() {
            StatusKind::ServiceSpecific(code) => self.push(code.cast_unsigned()),
            // The size of the parcelable, which was not kept.
            StatusKind::Exception(ExceptionCode::Parcelable) => self.push(0),
            _ => {}
        }
    }
}

impl ParcelReader<'_> {
    /// Reads the header of a reply.
    ///
    /// # Errors
    /// The exception that the service sent, or a [`ParcelError`] if there is no header.
    #[inline]
    pub fn read_exception(&mut self) -> Result<()> {
        if self.plain_words().first() == Some(&NO_EXCEPTION.cast_unsigned()) {
            return self.take_word().map(drop);
        }
        self.read_unusual_header()
    }

    #[cold]
    fn read_unusual_header(&mut self) -> Result<()> {
        let malformed = |status: Status| status.within("the reply's exception header");
        let first: i32 = self.clone().read().map_err(malformed)?;
        if matches!(first, NOTED_APP_OPS_HEADER | STRICT_MODE_HEADER)
            && let Some(read_reply_headers) = self.format().read_reply_headers
        {
            let header_words = read_reply_headers(self.plain_words())?;
            return self.take_words(header_words).map(drop);
        }
        match self.take_exception().map_err(malformed)? {
            Some(status) => Err(status),
            None => Ok(()),
        }
    }

    fn take_exception(&mut self) -> Result<Option<Status>> {
        let mut code = self.read()?;
        if code == NOTED_APP_OPS_HEADER {
            self.sized_read(|_| Ok(()))?;
            code = self.read()?;
        }
        let exception = match code {
            NO_EXCEPTION => return Ok(None),
            // Only a call that succeeded reports its violations.
            STRICT_MODE_HEADER => return self.sized_read(|_| Ok(None)),
            SERVICE_SPECIFIC => None,
            _ => Some(exception_with(code)?),
        };
        let message = self.read::<Option<String>>()?.unwrap_or_default();
        if self.format().exception_has_stack_trace && self.read::<i32>()? > 0 {
            self.read::<Option<String16>>()?;
        }
        Ok(Some(match exception {
            Some(exception) => Status::new(exception, message),
            None => Status::service_specific(self.read()?, message),
        }))
    }
}

fn exception_with(code: i32) -> Result<ExceptionCode> {
    match wire_codes().find(|&(listed, _)| listed == code) {
        Some((_, exception)) => Ok(exception),
        None => Err(Status::new(
            ParcelError::BadValue,
            format!("{code} is no exception code; does the service reply without a header?"),
        )),
    }
}
