//! An object lives while some process holds it, and no longer.

use std::sync::{Arc, mpsc};
use std::thread;

use ferrobinder::Binder;

use crate::support::kernel::Holdings;
use crate::support::{PATIENCE, World, callback, until};

#[test]
fn one_remote_object_has_one_proxy_and_one_reference() {
    let world = World::new();
    let (_process, peer) = world.peer();
    let again = world.manager().get("peer").unwrap();
    assert_eq!(peer.as_binder(), &again);
    assert_eq!(peer.echo_binder(Some(&again)).unwrap(), Some(again));
    assert_eq!(Holdings::of(std::process::id()).references, 1);
}

#[test]
fn remote_object_is_dropped_with_its_last_proxy() {
    let world = World::new();
    let (process, peer) = world.peer();
    let tracked = peer.new_tracked(None, false).unwrap();
    let (clone, weak) = (tracked.clone(), tracked.downgrade());
    drop(tracked);
    clone.ping().unwrap();
    assert_eq!(peer.tracked_count().unwrap(), 1);

    drop(clone);
    assert!(weak.upgrade().is_none());
    until("it is dropped", || peer.tracked_count().unwrap() == 0);
    Holdings::await_in(process.id(), Holdings::ONE_SERVICE);
}

#[test]
fn local_object_lives_exactly_while_a_peer_holds_it() {
    let world = World::new();
    let (_process, peer) = world.peer();
    let binder: Binder = callback(|| {}).into();
    let weak = binder.downgrade();
    peer.hold(Some(&binder)).unwrap();
    drop(binder);
    assert_eq!(peer.held().unwrap(), Some(weak.upgrade().unwrap()));

    peer.hold(None).unwrap();
    until("it is dropped", || weak.upgrade().is_none());
}

#[test]
fn binder_passed_to_a_third_process_outlives_our_proxy() {
    let world = World::new();
    let ((_first, owner), (_second, keeper)) = (world.peer(), world.peer_with("keeper", &[]));
    keeper
        .hold(Some(&owner.new_tracked(None, false).unwrap()))
        .unwrap();
    keeper.held().unwrap().unwrap().ping().unwrap();
    assert_eq!(owner.tracked_count().unwrap(), 1);

    keeper.hold(None).unwrap();
    until("it is dropped", || owner.tracked_count().unwrap() == 0);
}

#[test]
fn destructor_may_call_out_and_may_panic() {
    let world = World::new();
    let (process, peer) = world.peer_with("peer", &["0", "0"]);
    let (sender, dropped) = mpsc::channel();
    let on_drop = callback(move || sender.send(()).unwrap());
    drop(peer.new_tracked(Some(&on_drop), true).unwrap());
    dropped.recv_timeout(PATIENCE).unwrap();
    // The peer's only thread has survived.
    assert_eq!(peer.tracked_count().unwrap(), 0);
    Holdings::await_in(process.id(), Holdings::ONE_SERVICE);
}

#[test]
fn references_balance_when_threads_race_to_send_and_drop_the_same_binders() {
    let world = World::new();
    let (process, peer) = world.peer();
    let witness = Arc::new(());
    let alive = Arc::clone(&witness);
    let ours: Binder = callback(move || drop(Arc::clone(&alive))).into();
    peer.hold(Some(&peer.new_tracked(None, false).unwrap()))
        .unwrap();
    thread::scope(|scope| {
        for _ in 0..4 {
            scope.spawn(|| {
                for _ in 0..150 {
                    assert_eq!(peer.echo_binder(Some(&ours)).unwrap().as_ref(), Some(&ours));
                    let theirs = peer.held().unwrap().unwrap();
                    let _link = theirs.link_to_death(|| unreachable!()).unwrap();
                    theirs.ping().unwrap();
                }
            });
        }
    });
    drop(ours);
    peer.hold(None).unwrap();
    until("ours is dropped", || Arc::strong_count(&witness) == 1);
    until("theirs is dropped", || peer.tracked_count().unwrap() == 0);
    Holdings::await_in(process.id(), Holdings::ONE_SERVICE);
}
