//! Callers that forge objects, send too much, or may not call at all.

use std::io::{self, Read};
use std::os::fd::AsFd;
use std::sync::atomic::{AtomicU32, Ordering};
use std::sync::{Arc, Mutex};
use std::thread;

use driver_tests::{BnCallback, ICallback, IPeer};
use ferrobinder::{
    __transport, Binder, Caller, ExceptionCode, Interface, Parcel, ParcelReader, Result, Strong,
};

use crate::support::{World, assert_fails, callback};

const PEER: &str = <dyn IPeer>::DESCRIPTOR;
const ECHO: u32 = 1;
const ECHO_BINDER: u32 = 3;
const READ_ALL: u32 = 4;
const DESCRIBE: u32 = 7;

/// The words of a `flat_binder_object`, which the transaction does not list.
fn forge(data: &mut Parcel, kind: &[u8; 2], value: u32) -> Result<()> {
    let kind = u32::from_be_bytes([kind[0], kind[1], b'*', 0x85]);
    let words = [kind, 0, value, 0, value, 0, 0x0c];
    words.iter().try_for_each(|word| data.write(word))
}

fn send(peer: &Binder, code: u32, write: impl FnOnce(&mut Parcel) -> Result<()>) -> Result<()> {
    peer.call(PEER, code, write, |_| Ok(()))
}

#[test]
fn forged_words_are_neither_a_binder_nor_a_descriptor() {
    let world = World::new();
    let (_process, peer) = world.peer();
    let peer = peer.as_binder();
    // The peer's own node, the service manager, and another handle.
    for (kind, value) in [(b"sb", 1), (b"sh", 0), (b"sh", 1)] {
        let result = send(peer, ECHO_BINDER, |data| forge(data, kind, value));
        assert_fails(result, ExceptionCode::BadParcelable, "found plain data");
    }
    let result = send(peer, READ_ALL, |data| {
        data.write(&(1, 0))?;
        forge(data, b"fd", 0)
    });
    assert_fails(result, ExceptionCode::BadParcelable, "found plain data");
}

#[test]
fn words_of_a_real_binder_are_not_echoed_as_bytes() {
    let world = World::new();
    let (_process, peer) = world.peer();
    for length in [1, 12, 28] {
        let result = send(peer.as_binder(), ECHO, |data| {
            data.write(&length)?;
            data.write(&peer)
        });
        assert_fails(result, ExceptionCode::BadParcelable, "found a binder");
    }
}

#[test]
fn copy_of_a_received_parcel_is_blank_where_the_driver_put_an_object() {
    let world = World::new();
    let (_process, peer) = world.peer();
    let echoed = |reply: &mut ParcelReader<'_>| Ok(__transport::copy_rest(reply));
    let write = |data: &mut Parcel| data.write(&callback(|| {}));
    let copy = (peer.as_binder().call(PEER, ECHO_BINDER, write, echoed)).unwrap();
    assert_eq!(copy.as_bytes()[..24], [0; 24]);
}

#[test]
fn impossible_lengths_are_refused_and_the_service_lives_on() {
    let world = World::new();
    let (_process, peer) = world.peer();
    for (length, cause) in [(i32::MAX, "but 0 are left"), (i32::MIN, "has the length")] {
        let result = send(peer.as_binder(), ECHO, |data| data.write(&length));
        assert_fails(result, ExceptionCode::BadParcelable, cause);
    }
    assert_eq!(peer.echo(b"alive").unwrap(), b"alive");
}

#[test]
fn failed_call_closes_the_descriptors_it_received() {
    let world = World::new();
    let (_process, peer) = world.peer();
    let (mut read_end, write_end) = io::pipe().unwrap();
    let write = |data: &mut Parcel| data.write(&write_end.as_fd());
    for (descriptor, code) in [(PEER, DESCRIBE), (PEER, 9999), ("a.IOther", READ_ALL)] {
        let binder = peer.as_binder();
        assert!(binder.call(descriptor, code, write, |_| Ok(())).is_err());
        binder.call_oneway(descriptor, code, write).unwrap();
    }
    drop(write_end);
    assert_eq!(read_end.read(&mut [0]).unwrap(), 0);
}

#[test]
fn each_of_two_nested_callers_is_known_and_the_outer_one_comes_back() {
    let world = World::new();
    let (_outer_process, outer) = world.peer_with("outer", &["1001"]);
    let (_inner_process, inner) = world.peer_with("inner", &["1002"]);
    let seen = Arc::new(Mutex::new(Vec::new()));
    let record = {
        let seen = Arc::clone(&seen);
        move || seen.lock().unwrap().push(Caller::current().uid())
    };
    let around = callback(move || {
        record();
        inner.call_back(&callback(record.clone())).unwrap();
        record();
    });
    assert!(outer.call_back(&around).unwrap());
    assert_eq!(*seen.lock().unwrap(), [1001, 1002, 1001]);
}

#[test]
fn calls_that_nest_without_end_are_refused_before_the_stack_runs_out() {
    fn nest(peer: &Strong<dyn IPeer>, refusals: &Arc<AtomicU32>) {
        let (same_peer, same_refusals) = (peer.clone(), Arc::clone(refusals));
        let deeper = callback(move || nest(&same_peer, &same_refusals));
        if !peer.call_back(&deeper).unwrap() {
            refusals.fetch_add(1, Ordering::Relaxed);
        }
    }

    let world = World::new();
    let (_process, peer) = world.peer();
    let refusals = Arc::default();
    thread::scope(|scope| {
        // Smaller than the peer's, so that this side is the one to refuse.
        let small = thread::Builder::new().stack_size(256 << 10);
        small
            .spawn_scoped(scope, || nest(&peer, &refusals))
            .unwrap();
    });
    assert_eq!(refusals.load(Ordering::Relaxed), 1);
    assert!(peer.call_back(&callback(|| {})).unwrap());
}

#[test]
fn restricted_service_goes_by_the_kernels_word() {
    struct Open;

    impl ICallback for Open {
        fn run(&self) -> Result<()> {
            Ok(())
        }
    }

    let world = World::new();
    let (_friends_process, friend) = world.peer_with("friend", &["1001"]);
    let (_strangers_process, stranger) = world.peer_with("stranger", &["1002"]);
    let builder = BnCallback::builder(Open).restrict(|caller| caller.uid() == 1001);
    let service = builder.build();
    assert!(friend.call_back(&service).unwrap());
    assert!(!stranger.call_back(&service).unwrap());
}
