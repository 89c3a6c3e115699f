//! The error for a null, and its advice on how to admit one.

use crate::{ParcelError, Status};

/// It ends the message for as long as the null is one that the AIDL's types could admit.
const MARK_IT: &str = "; mark it @nullable to allow that";

#[cold]
pub(crate) fn unexpected_null(what: &str) -> Status {
    let message = format!("expected {what}, but found null{MARK_IT}");
    Status::new(ParcelError::UnexpectedNull, message)
}

impl Status {
    /// Names an argument, a field or a result. Generated code follows `place` with the value's name
    /// for the compiler's options, in brackets.
    #[cold]
    pub(crate) fn at(mut self, place: &str) -> Self {
        let (place, name) = place.split_once('[').unwrap_or((place, ""));
        if let Some(name) = name.strip_suffix(']')
            && self.message().ends_with(MARK_IT)
        {
            *self.message_mut() +=
                &format!(", or generate with `--nullable {name}` or `--nulls java`");
        }
        self.within(place.trim_ascii_end())
    }

    /// For a null deep in a value, where nothing that is said of the whole value reaches.
    #[cold]
    pub(crate) fn without_null_advice(mut self) -> Self {
        if let Some(length) = self.message().strip_suffix(MARK_IT).map(str::len) {
            self.message_mut().truncate(length);
        }
        self
    }
}
