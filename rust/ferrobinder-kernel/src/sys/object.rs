//! `flat_binder_object`: a binder or a descriptor as it lies in a transaction.

use ferrobinder::__transport::Features;

use super::platform::RawFd;
use super::{Protocol, Words};

const NODE: u32 = u32::from_be_bytes([b's', b'b', b'*', 0x85]);
const HANDLE: u32 = u32::from_be_bytes([b's', b'h', b'*', 0x85]);
const DESCRIPTOR: u32 = u32::from_be_bytes([b'f', b'd', b'*', 0x85]);

/// Calls may carry descriptors, and run at the caller's priority down to nice 19.
const NODE_FLAGS: u32 = 0x100 | 19;
/// Only Android's kernels know it.
const INHERIT_RT: u32 = 0x800;
const TXN_SECURITY_CTX: u32 = 0x1000;

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Flat<Fd = RawFd> {
    /// An object of this process.
    Node(u64),
    /// An object of another.
    Handle(u32),
    Descriptor(Fd),
}

/// An entry in a transaction's list of offsets.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Listed<Fd> {
    pub(crate) word: usize,
    /// The error completes "the object at offset N".
    pub(crate) object: Result<Flat<Fd>, &'static str>,
}

/// Asks for a context only from SELinux. With no security module the driver would fail each call,
/// and another's context need not be terminated.
pub(super) fn flags_on_system(features: Features, has_selinux: impl FnOnce() -> bool) -> u32 {
    let wants_context = features.requests_security_context && has_selinux();
    NODE_FLAGS
        | if wants_context { TXN_SECURITY_CTX } else { 0 }
        | if features.inherits_realtime_priority {
            INHERIT_RT
        } else {
            0
        }
}

impl Flat {
    /// Only a node has `flags`.
    pub(crate) fn encode(&self, protocol: Protocol, flags: u32) -> Words {
        let (kind, value, cookie) = match *self {
            Self::Node(id) => (NODE, id, id),
            Self::Handle(handle) => (HANDLE, handle.into(), 0),
            Self::Descriptor(fd) => (DESCRIPTOR, fd.cast_unsigned().into(), 0),
        };
        let mut words = Words::from_slice(&[kind, flags]);
        protocol.put_pointer(&mut words, value);
        protocol.put_pointer(&mut words, cookie);
        words
    }
}

/// Decodes every entry, even after a bad one, so that `own` is given each descriptor once.
pub(super) fn list<Fd>(
    words: &[u32],
    offsets: &[u32],
    protocol: Protocol,
    mut own: impl FnMut(RawFd) -> Fd,
) -> Vec<Listed<Fd>> {
    let mut offsets = protocol.fields(offsets);
    let mut first_free = 0;
    let decode_next = || {
        let offset = usize::try_from(offsets.pointer()?).unwrap_or(usize::MAX);
        let word = offset / size_of::<u32>();
        let end = word + protocol.object_words();
        // Kernels from 4.9 on refuse these cases themselves.
        let object = match words.get(word..end) {
            None => Err("ends outside the parcel"),
            Some(_) if offset % size_of::<u32>() != 0 => Err("is not aligned"),
            Some(_) if word < first_free => Err("overlaps the one before, or is out of order"),
            Some(object) => {
                first_free = end;
                decode(object, protocol, &mut own)
            }
        };
        Some(Listed { word, object })
    };
    std::iter::from_fn(decode_next).collect()
}

fn decode<Fd>(
    object: &[u32],
    protocol: Protocol,
    own: impl FnOnce(RawFd) -> Fd,
) -> Result<Flat<Fd>, &'static str> {
    let value = protocol.fields(&object[2..]).pointer();
    match (object[0], value) {
        (NODE, Some(id)) => Ok(Flat::Node(id)),
        (HANDLE, Some(handle)) => Ok(Flat::Handle(handle as u32)),
        (DESCRIPTOR, Some(fd)) => Ok(Flat::Descriptor(own(fd as RawFd))),
        _ => Err("is a weak reference, a buffer or a descriptor array, which AIDL never sends"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Lists objects at `offsets` among three descriptors, and says which of those were taken.
    fn taken_and_refused(offsets: &[u32]) -> (Vec<RawFd>, usize) {
        let words: Vec<u32> = (3..6)
            .flat_map(|fd| Flat::Descriptor(fd).encode(Protocol::Narrow, 0))
            .collect();
        let mut taken = Vec::new();
        let listed = list(&words, offsets, Protocol::Narrow, |fd| taken.push(fd));
        (taken, listed.iter().filter(|it| it.object.is_err()).count())
    }

    #[test]
    fn descriptor_listed_twice_is_taken_once() {
        assert_eq!(taken_and_refused(&[0, 0, 16]), (vec![3, 4], 1));
    }

    #[test]
    fn descriptors_after_a_bad_offset_are_still_taken() {
        assert_eq!(taken_and_refused(&[2, 36, u32::MAX, 32]), (vec![5], 3));
    }

    #[test]
    fn node_has_the_kernels_flag_for_each_feature() {
        let features = Features {
            requests_security_context: true,
            inherits_realtime_priority: true,
            ..Features::default()
        };
        assert_eq!(flags_on_system(Features::default(), || true), 0x0113);
        assert_eq!(flags_on_system(features, || true), 0x1913);
        assert_eq!(flags_on_system(features, || false), 0x0913);
    }

    #[test]
    fn weak_handle_is_refused() {
        let weak = [u32::from_be_bytes([b'w', b'h', b'*', 0x85]), 0, 1, 0];
        let listed = list(&weak, &[0], Protocol::Narrow, |fd| fd);
        assert!(
            listed[0]
                .object
                .as_ref()
                .is_err_and(|cause| cause.contains("weak"))
        );
    }

    #[test]
    fn wide_node_keeps_all_of_its_id() {
        let node = Flat::Node(0x1122_3344_5566_7788);
        let listed = list(
            &node.encode(Protocol::Wide, 0),
            &[0, 0],
            Protocol::Wide,
            |fd| fd,
        );
        assert_eq!(
            listed,
            [Listed {
                word: 0,
                object: Ok(node)
            }]
        );
    }
}
