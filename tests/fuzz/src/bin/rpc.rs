//! Binder RPC's greetings, messages and lists of objects, in each version.
#![no_main]
#![expect(dead_code, reason = "the module also serves the session")]

// Private to its crate, and free of system calls, so it is compiled in here.
#[path = "../../../../rust/ferrobinder-rpc/src/wire/mod.rs"]
mod wire;

use libfuzzer_sys::fuzz_target;
use wire::greeting::{self, Greeting};
use wire::message::{self, Head};
use wire::object::{self, Flat, Listed};
use wire::{Version, WORD};

const MAX_BYTES: usize = 2048;

fuzz_target!(|bytes: &[u8]| {
    if let Ok(greeting) = Greeting::read(&mut &*bytes) {
        assert_eq!(Greeting::read(&mut &*greeting.encode()).unwrap(), greeting);
    }
    let _ = greeting::read_welcome(&mut &*bytes);
    for version in (0..=2).map(Version::up_to) {
        let mut source = bytes;
        loop {
            let mut data = Vec::new();
            let read = message::read(&mut source, version, MAX_BYTES, &mut data);
            assert!(data.capacity() * WORD <= MAX_BYTES);
            let Ok((head, listed)) = read else { break };
            check_objects(&data, &listed, version);
            check_round_trip(head, &data, &listed, version);
        }
    }
});

/// Objects lie apart and inside the data, no address shows, and each index has a descriptor.
fn check_objects(data: &[u32], listed: &[Listed], version: Version) {
    let mut end = 0;
    for entry in listed {
        assert!(entry.word >= end);
        end = entry.word
            + match entry.flat {
                Flat::Binder(..) => {
                    assert!(version.lists_binders());
                    4
                }
                Flat::Descriptor(index) => {
                    assert!(index < object::count_descriptors(listed));
                    2
                }
            };
        assert!(data[entry.word..end].iter().all(|&word| word == 0));
    }
}

fn check_round_trip(head: Head, data: &[u32], listed: &[Listed], version: Version) {
    let mut words = Vec::new();
    head.encode(version, data.len(), listed.len(), &mut words);
    let start = words.len();
    words.extend(data);
    for entry in listed {
        entry.flat.encode(&mut words[start + entry.word..]);
        words.push((entry.word * WORD) as u32);
    }
    let (mut source, mut again): (&[u8], _) = (bytemuck::cast_slice(&words), Vec::new());
    let read = message::read(&mut source, version, MAX_BYTES, &mut again).unwrap();
    assert_eq!((read.0, &*read.1, &*again), (head, listed, data));
    assert!(source.is_empty());
}
