//! The driver's commands, and the list of objects in a transaction, in both protocols.
#![no_main]
#![expect(dead_code, reason = "the modules also encode")]

// Private to their crate, and free of system calls, so they are compiled in here.
#[path = "../../../../rust/ferrobinder-kernel/src/sys/event.rs"]
mod event;
#[path = "../../../../rust/ferrobinder-kernel/src/sys/object.rs"]
mod object;
#[path = "../../../../rust/ferrobinder-kernel/src/sys/protocol.rs"]
mod protocol;

// Where `object` looks for `RawFd`.
use std::os::fd as platform;

use libfuzzer_sys::fuzz_target;
use object::Flat;
use protocol::{Protocol, Words};

/// What `event` calls a transaction unless it is told otherwise.
type Delivery = event::Header;

fuzz_target!(|bytes: &[u8]| {
    let words = Vec::from_iter(bytes.as_chunks().0.iter().copied().map(u32::from_le_bytes));
    let Some((&offset_words, words)) = words.split_first() else {
        return;
    };
    let (offsets, data) = words.split_at(words.len().min(offset_words as usize % 32));
    for protocol in [Protocol::Narrow, Protocol::Wide] {
        assert!(event::decode(words, protocol, Some).count() <= words.len());
        check_objects(data, offsets, protocol);
    }
});

/// Accepted objects lie apart and inside the data, and each descriptor gets exactly one owner.
fn check_objects(data: &[u32], offsets: &[u32], protocol: Protocol) {
    let mut owners = 0;
    let listed = object::list(data, offsets, protocol, |_| owners += 1);
    assert_eq!(listed.len(), offsets.len() / protocol.pointer_words());
    let (mut end, mut descriptors) = (0, 0);
    for entry in listed {
        let Ok(object) = entry.object else { continue };
        assert!(entry.word >= end);
        end = entry.word + protocol.object_words();
        assert!(end <= data.len());
        descriptors += usize::from(matches!(object, Flat::Descriptor(())));
    }
    assert_eq!(owners, descriptors);
}
