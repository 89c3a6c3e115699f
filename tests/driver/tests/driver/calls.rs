//! Threads, identity and descriptors.

use std::io::{self, Read, Write};
use std::os::unix::thread::JoinHandleExt;
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use driver_tests::IPeer;
use ferrobinder::{Caller, ParcelFileDescriptor, Strong};
use ferrobinder_kernel::Driver;
use nix::sys::pthread::pthread_kill;
use nix::sys::signal::{SaFlags, SigAction, SigHandler, SigSet, Signal, kill, sigaction};
use nix::unistd::{Pid, gettid, getuid};

use crate::support::kernel::{self, Holdings};
use crate::support::{PATIENCE, World, callback, eventually, until};

const LONG: i32 = PATIENCE.as_millis() as i32;

/// Whether `count` calls are ever served at once.
fn can_meet(peer: &Strong<dyn IPeer>, count: i32, milliseconds: i32) -> bool {
    thread::scope(|scope| {
        let meet = |_| scope.spawn(|| peer.meet(count, milliseconds).unwrap());
        let callers: Vec<_> = (0..count).map(meet).collect();
        callers.into_iter().all(|caller| caller.join().unwrap())
    })
}

#[test]
fn pool_grows_to_fifteen_threads_beside_the_one_that_joined() {
    let world = World::new();
    let (_process, peer) = world.peer();
    assert!(can_meet(&peer, 16, LONG));
    assert!(!can_meet(&peer, 17, 500));
}

#[test]
fn without_a_pool_only_the_joined_thread_serves() {
    let world = World::new();
    let (_process, peer) = world.peer_with("peer", &["0", "0"]);
    assert!(can_meet(&peer, 1, LONG));
    assert!(!can_meet(&peer, 2, 500));
}

#[test]
fn nested_call_is_served_by_the_waiting_thread_and_knows_its_caller() {
    let world = World::new();
    let (process, peer) = world.peer_with("peer", &["1234"]);
    let (sender, seen) = mpsc::channel();
    let report = callback(move || sender.send((gettid(), Caller::current())).unwrap());
    assert!(peer.call_back(&report).unwrap());
    let (thread, caller) = seen.recv().unwrap();
    assert_eq!(
        (thread, caller.pid(), caller.uid()),
        (gettid(), Some(process.id()), 1234)
    );
    assert_eq!(Caller::current().pid(), Some(std::process::id()));
}

#[test]
fn kernel_names_the_caller_but_gives_no_pid_for_a_oneway_call() {
    let world = World::new();
    let (_process, peer) = world.peer_with("peer", &["1234"]);
    let [pid, uid] = [std::process::id(), getuid().as_raw()].map(u32::cast_signed);
    assert_eq!(peer.caller().unwrap(), [pid, uid]);
    peer.record_caller().unwrap();
    assert_eq!(
        eventually("it is recorded", || peer.recorded_caller().unwrap()),
        [0, uid]
    );
}

#[test]
fn descriptors_are_closed_on_both_sides() {
    let world = World::new();
    let (process, peer) = world.peer();
    let before = process.descriptor_count();
    let (mut read_end, write_end) = io::pipe().unwrap();
    let echoed = peer
        .echo_file(&ParcelFileDescriptor::new(write_end))
        .unwrap();
    echoed.as_file().write_all(b"through").unwrap();
    drop(echoed);
    // The pipe ends only once no copy of its other end is left.
    let mut text = String::new();
    read_end.read_to_string(&mut text).unwrap();
    assert_eq!(text, "through");
    assert_eq!(process.descriptor_count(), before);
}

#[test]
fn signals_do_not_disturb_a_call() {
    extern "C" fn ignore(_: i32) {}
    let no_restart = SigAction::new(
        SigHandler::Handler(ignore),
        SaFlags::empty(),
        SigSet::empty(),
    );
    // SAFETY: the handler does nothing.
    unsafe { sigaction(Signal::SIGUSR1, &no_restart) }.unwrap();

    let world = World::new();
    let (process, peer) = world.peer();
    let waiting = peer.clone();
    let caller = thread::spawn(move || waiting.meet(2, LONG).unwrap());
    until("the call waits", || {
        kernel::state_of(process.id()).contains("incoming transaction")
    });
    for signal in [Signal::SIGSTOP, Signal::SIGCONT].repeat(10) {
        pthread_kill(caller.as_pthread_t(), Signal::SIGUSR1).unwrap();
        kill(Pid::from_raw(process.id().cast_signed()), signal).unwrap();
        thread::sleep(Duration::from_millis(5));
    }
    // A call that was sent again would have met itself.
    assert!(peer.meet(2, LONG).unwrap());
    assert!(caller.join().unwrap());
}

#[test]
fn every_buffer_is_freed_even_an_empty_one() {
    let world = World::new();
    let (process, peer) = world.peer();
    for size in [0, 1, 4000, 5000, 900_000] {
        assert_eq!(peer.echo(&vec![7; size]).unwrap(), vec![7; size]);
        peer.as_binder().ping().unwrap();
        assert!(Holdings::of(std::process::id()).buffers <= 1);
    }
    Holdings::await_in(process.id(), Holdings::ONE_SERVICE);
}

#[test]
fn driver_forgets_a_thread_that_has_ended() {
    let world = World::new();
    let (_process, peer) = world.peer();
    let is_known =
        |thread| kernel::state_of(std::process::id()).contains(&format!("thread {thread}:"));
    let caller = thread::spawn(move || {
        peer.as_binder().ping().unwrap();
        (gettid(), is_known(gettid()))
    });
    let (thread, was_known) = caller.join().unwrap();
    assert!(was_known && !is_known(thread));
}

#[test]
fn proxy_of_another_connection_is_passed_on_as_a_binder_of_our_own() {
    let world = World::new();
    let (_process, peer) = world.peer();
    let other = Driver::open()
        .unwrap()
        .service_manager()
        .unwrap()
        .get("peer")
        .unwrap();
    let manager = world.manager();
    manager.add("relayed", other.clone()).unwrap();
    assert_eq!(manager.get("relayed").unwrap(), other);
    assert_ne!(peer.as_binder(), &other);

    let third = Driver::open().unwrap().service_manager().unwrap();
    let relayed: Strong<dyn IPeer> = third.get("relayed").unwrap().into_interface().unwrap();
    assert_eq!(relayed.echo(b"far").unwrap(), b"far");
    manager.add("relayed", peer).unwrap();
}
