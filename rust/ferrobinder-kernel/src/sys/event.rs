//! What the driver says to a process: the `BR_` commands.

use super::protocol::Fields;
use super::{Delivery, Protocol};

/// `T` is a transaction: as read, or with its buffer and descriptors owned.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Event<T = Delivery> {
    Call(T),
    Reply(T),
    /// The driver has taken the last call or reply.
    Complete,
    /// It has taken a oneway call that is one of too many.
    Spam,
    Refused(Refusal),
    AcquireWeak(u64),
    Acquire(u64),
    Release(u64),
    ReleaseWeak(u64),
    Death(u32),
    Freeze {
        cookie: u32,
        is_frozen: bool,
    },
    SpawnLooper,
}

/// Why a call will have no reply.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Refusal {
    Dead,
    Frozen,
    Failed,
}

/// `binder_transaction_data`, as received.
#[derive(Debug, PartialEq, Eq)]
pub(super) struct Header {
    pub(super) target: u64,
    pub(super) code: u32,
    pub(super) flags: u32,
    pub(super) pid: u32,
    pub(super) uid: u32,
    pub(super) data_size: u64,
    pub(super) offsets_size: u64,
    pub(super) data_address: u64,
    pub(super) offsets_address: u64,
    /// What `binder_transaction_data_secctx` adds.
    pub(super) context_address: Option<u64>,
}

/// Decodes one read. Each code gives its own size, so what is of no concern can be skipped.
#[inline]
pub(super) fn decode<T>(
    mut words: &[u32],
    protocol: Protocol,
    mut own: impl FnMut(Header) -> Option<T>,
) -> impl Iterator<Item = Event<T>> {
    std::iter::from_fn(move || {
        loop {
            let code = *words.split_off_first()?;
            let size = (code >> 16 & 0x1fff) as usize;
            let fields = protocol.fields(words.split_off(..size / size_of::<u32>())?);
            if let Some(event) = event(code as u8, fields, &mut own) {
                return Some(event);
            }
        }
    })
}

#[inline]
fn event<T>(
    number: u8,
    mut fields: Fields<'_>,
    own: impl FnOnce(Header) -> Option<T>,
) -> Option<Event<T>> {
    Some(match number {
        2 => Event::Call(own(header(fields)?)?),
        3 => Event::Reply(own(header(fields)?)?),
        5 => Event::Refused(Refusal::Dead),
        // 20 adds that a oneway call waits for a frozen process.
        6 | 20 => Event::Complete,
        7 => Event::AcquireWeak(fields.pointer()?),
        8 => Event::Acquire(fields.pointer()?),
        9 => Event::Release(fields.pointer()?),
        10 => Event::ReleaseWeak(fields.pointer()?),
        13 => Event::SpawnLooper,
        15 => Event::Death(fields.pointer()? as u32),
        0 | 17 => Event::Refused(Refusal::Failed),
        18 => Event::Refused(Refusal::Frozen),
        19 => Event::Spam,
        21 => Event::Freeze {
            cookie: fields.pointer()? as u32,
            is_frozen: fields.word()? != 0,
        },
        _ => return None,
    })
}

#[inline]
fn header(mut fields: Fields<'_>) -> Option<Header> {
    let (target, _cookie) = (fields.pointer()?, fields.pointer()?);
    Some(Header {
        target,
        code: fields.word()?,
        flags: fields.word()?,
        pid: fields.word()?,
        uid: fields.word()?,
        data_size: fields.pointer()?,
        offsets_size: fields.pointer()?,
        data_address: fields.pointer()?,
        offsets_address: fields.pointer()?,
        context_address: fields.pointer(),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    const NOOP: u32 = 0x720c;
    const COMPLETE: u32 = 0x7206;

    fn decoded(words: &[u32], protocol: Protocol) -> Vec<Event<Header>> {
        decode(words, protocol, Some).collect()
    }

    #[test]
    fn command_of_a_later_kernel_is_skipped_by_its_size() {
        let words = [NOOP, 0x8008_7263, COMPLETE, COMPLETE, 0x720d];
        assert_eq!(decoded(&words, Protocol::Wide), [Event::SpawnLooper]);
    }

    #[test]
    fn command_that_is_cut_short_ends_the_read() {
        let words = [COMPLETE, 0x8010_7208, 1, 0, COMPLETE];
        assert_eq!(decoded(&words, Protocol::Wide), [Event::Complete]);
    }

    #[test]
    fn freeze_notice_has_a_cookie_and_a_state() {
        let (cookie, is_frozen) = (7, true);
        let words = [0x8010_7215, cookie, 0, 1, 0];
        assert_eq!(
            decoded(&words, Protocol::Wide),
            [Event::Freeze { cookie, is_frozen }]
        );
    }

    #[test]
    fn narrow_transaction_has_ten_words() {
        let header = Header {
            target: 1,
            code: 3,
            flags: 4,
            pid: 5,
            uid: 6,
            data_size: 7,
            offsets_size: 8,
            data_address: 9,
            offsets_address: 10,
            context_address: None,
        };
        let words = [0x8028_7202, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10];
        assert_eq!(decoded(&words, Protocol::Narrow), [Event::Call(header)]);
    }
}
