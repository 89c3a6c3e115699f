//! Asking the manager what the settings leave open.
//!
//! Each question is a call with a null in place of its arguments. Android's stub refuses that
//! before the manager sees it, so no name is looked up, and SELinux has nothing to deny.

use ferrobinder::{Binder, ExceptionCode, Parcel, Status, StatusKind, TransportError};

use super::DESCRIPTOR;
use super::numbering::Numbering;
use crate::dialect::{Dialect, token_prefix};
use crate::{Error, Marker, Result};

const FIRST_CODE: u32 = 1;

/// `None` for the manager of API 29 and earlier.
pub(super) fn numbering(manager: &Binder, dialect: &Dialect) -> Result<Option<Numbering>> {
    let candidates: &[Numbering] = match Numbering::of(dialect.api_level) {
        Some(_) if dialect.api_level_is_a_guess => &Numbering::NEWEST_FIRST,
        Some(Numbering::Android15) => &[Numbering::Android15, Numbering::Android14],
        known => return Ok(known),
    };
    let refusal = match check_token(manager, dialect) {
        Ok(()) => None,
        Err(Error::Call(status)) if !is_undelivered(&status) => Some(status),
        Err(error) => return Err(error),
    };
    if refusal.is_none() {
        // Each release has more methods than the one before.
        for &candidate in candidates {
            match ask(manager, candidate.last_code(), dialect, dialect.marker) {
                Err(status) if is_undelivered(&status) => return Err(status.into()),
                Err(status) if is_unknown(&status) => {}
                _ => return Ok(Some(candidate)),
            }
        }
    }
    let status = refusal.unwrap_or_else(|| {
        Status::new(TransportError::UnknownTransaction, "it has too few methods")
    });
    let message = format!(
        "the context manager answers as no service manager of API 30 or later; \
         is the API level {} right? ({status})",
        dialect.api_level
    );
    Err(Status::new(status.kind(), message).into())
}

/// A wrong marker looks like any other `SecurityException`, so this tells them apart.
pub(super) fn explain(manager: &Binder, dialect: &Dialect, status: Status) -> Error {
    match is_security(&status).then(|| check_token(manager, dialect)) {
        Some(Err(wrong @ Error::WrongMarker { .. })) => wrong,
        _ if is_misunderstood(&status) => {
            let (cause, level) = (status.message(), dialect.api_level);
            let message = format!("{cause}; is the service manager that of API {level}?");
            Status::new(status.kind(), message).into()
        }
        _ => status.into(),
    }
}

/// What comes of calling a method by another release's code.
fn is_misunderstood(status: &Status) -> bool {
    let kind = status.kind();
    matches!(kind, StatusKind::Parcel(_)) || kind == ExceptionCode::BadParcelable.into()
}

fn check_token(manager: &Binder, dialect: &Dialect) -> Result<()> {
    let try_with = |marker| match ask(manager, FIRST_CODE, dialect, marker) {
        Err(it) if is_security(&it) || is_unknown(&it) || is_undelivered(&it) => Err(it),
        _ => Ok(()),
    };
    let used = dialect.marker;
    try_with(used).map_err(|status| {
        let mut others = Marker::ALL.into_iter().filter(|&other| other != used);
        match others.find(|&other| is_security(&status) && try_with(other).is_ok()) {
            Some(expected) => Error::WrongMarker { used, expected },
            None => status.into(),
        }
    })
}

fn ask(manager: &Binder, code: u32, dialect: &Dialect, marker: Marker) -> Result<(), Status> {
    let write = |data: &mut Parcel| {
        (token_prefix(dialect.api_level, marker).iter()).try_for_each(|word| data.write(word))?;
        data.write(DESCRIPTOR)?;
        data.write(&None::<String>)
    };
    manager.transact(code, write, |reply| reply.read_exception())
}

fn is_security(status: &Status) -> bool {
    status.kind() == ExceptionCode::Security.into()
}

fn is_unknown(status: &Status) -> bool {
    status.kind() == TransportError::UnknownTransaction.into()
}

fn is_undelivered(status: &Status) -> bool {
    use TransportError::{DeadObject, Frozen, TooLarge};
    matches!(
        status.kind(),
        StatusKind::Transport(DeadObject | Frozen | TooLarge)
    )
}
