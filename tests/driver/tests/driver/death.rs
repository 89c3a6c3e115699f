//! Processes that die.

use std::pin::pin;
use std::sync::{Mutex, mpsc};
use std::time::Duration;

use driver_tests::IPeer;
use ferrobinder::{Binder, Listeners, TransportError};
use tokio::runtime::Builder;
use tokio::time::timeout;

use crate::support::kernel::CALLS_TO_THE_DEAD;
use crate::support::{PATIENCE, World, assert_fails, callback, until};

#[test]
fn each_linked_recipient_is_told_once() {
    let world = World::new().provoking(CALLS_TO_THE_DEAD);
    let (mut process, peer) = world.peer();
    let (sender, told) = mpsc::channel();
    let link = |name: &'static str| {
        let sender = sender.clone();
        peer.as_binder()
            .link_to_death(move || sender.send(name).unwrap())
    };
    let _first = link("first").unwrap();
    drop(link("unlinked").unwrap());
    let _last = link("last").unwrap();
    process.kill();
    let next = || told.recv_timeout(PATIENCE).unwrap();
    assert_eq!([next(), next()], ["first", "last"]);

    assert_fails(peer.echo(&[]), TransportError::DeadObject, "died");
    assert_fails(peer.record_caller(), TransportError::DeadObject, "died");
    assert_fails(link("late"), TransportError::DeadObject, "died");
    assert!(told.try_recv().is_err());
}

#[test]
fn first_link_after_a_death_is_told_or_refused() {
    let world = World::new().provoking(CALLS_TO_THE_DEAD);
    let (mut process, peer) = world.peer();
    process.kill();
    until("it is dead", || peer.as_binder().ping().is_err());
    let (sender, told) = mpsc::channel();
    match peer
        .as_binder()
        .link_to_death(move || sender.send(()).unwrap())
    {
        Ok(_link) => told.recv_timeout(PATIENCE).unwrap(),
        refused => assert_fails(refused, TransportError::DeadObject, "died"),
    }
}

#[test]
fn death_in_mid_call_ends_the_call() {
    let world = World::new().provoking(CALLS_TO_THE_DEAD);
    let (_process, peer) = world.peer();
    assert_fails(peer.exit(), TransportError::DeadObject, "died");
}

#[test]
fn death_during_a_nested_call_ends_the_outer_one_and_leaves_the_thread_usable() {
    let world = World::new().provoking(CALLS_TO_THE_DEAD);
    let (process, peer) = world.peer();
    let process = Mutex::new(process);
    let killer = callback(move || process.lock().unwrap().kill());
    assert_fails(peer.call_back(&killer), TransportError::DeadObject, "died");
    assert!(world.manager().check("manager").unwrap().is_some());
}

#[test]
fn dead_peer_lets_go_of_our_objects() {
    let world = World::new();
    let (mut process, peer) = world.peer();
    let ours: Binder = callback(|| {}).into();
    let weak = ours.downgrade();
    peer.hold(Some(&ours)).unwrap();
    drop(ours);
    process.kill();
    until("it is dropped", || weak.upgrade().is_none());
}

#[test]
fn listener_list_drops_a_dead_client_by_itself() {
    let world = World::new();
    let ((mut process, mortal), (_other, survivor)) = (world.peer(), world.peer_with("other", &[]));
    let listeners = Listeners::<dyn IPeer>::new();
    assert!(listeners.add(&mortal).unwrap() && listeners.add(&survivor).unwrap());
    process.kill();
    until("it is dropped", || listeners.to_vec() == [survivor.clone()]);
    assert_fails(listeners.add(&mortal), TransportError::DeadObject, "died");
}

#[test]
fn listener_list_calls_each_once_despite_failures_and_changes() {
    let world = World::new();
    let ((_first_process, first), (_second_process, second)) =
        (world.peer(), world.peer_with("other", &[]));
    let listeners = Listeners::<dyn IPeer>::new();
    let added = [&first, &second, &first].map(|peer| listeners.add(peer).unwrap());
    assert_eq!(added, [true, true, false]);
    let mut called = Vec::new();
    listeners.broadcast(|listener| {
        called.push(listener.clone());
        assert!(listeners.remove(listener));
        listener.fail(1, "provoked by a test")
    });
    assert_eq!(called, [first.clone(), second]);
    assert!(!listeners.remove(&first));
}

#[test]
fn death_is_a_future_that_is_ready_from_then_on() {
    let world = World::new();
    let (mut process, peer) = world.peer();
    let runtime = Builder::new_current_thread().enable_time().build().unwrap();
    runtime.block_on(async {
        let mut death = pin!(peer.as_binder().died());
        assert!(
            timeout(Duration::from_millis(10), &mut death)
                .await
                .is_err()
        );
        process.kill();
        assert_eq!(timeout(PATIENCE, death).await, Ok(Ok(())));
        assert_eq!(timeout(PATIENCE, peer.as_binder().died()).await, Ok(Ok(())));
    });
}
