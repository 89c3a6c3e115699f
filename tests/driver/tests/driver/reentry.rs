//! Death recipients that act on the binder which is telling them.

use std::sync::{Arc, Mutex, mpsc};

use ferrobinder::TransportError;

use crate::support::kernel::CALLS_TO_THE_DEAD;
use crate::support::{PATIENCE, World, assert_fails};

#[test]
fn recipient_may_unlink_itself_and_another_and_drop_the_last_proxy() {
    let world = World::new();
    let (mut process, peer) = world.peer();
    let (sender, told) = mpsc::channel();
    let links = Arc::new(Mutex::new(Vec::new()));
    for name in ["first", "unlinked by the first"] {
        let (sender, all) = (sender.clone(), Arc::clone(&links));
        let link = peer.as_binder().link_to_death(move || {
            all.lock().unwrap().clear();
            sender.send(name).unwrap();
        });
        links.lock().unwrap().push(link.unwrap());
    }
    drop((peer, sender));
    process.kill();
    assert_eq!(told.recv_timeout(PATIENCE), Ok("first"));
    assert_eq!(
        told.recv_timeout(PATIENCE),
        Err(mpsc::RecvTimeoutError::Disconnected)
    );
}

#[test]
fn recipient_may_panic_and_the_next_may_call_and_link_again() {
    let world = World::new().provoking(CALLS_TO_THE_DEAD);
    let (mut process, peer) = world.peer();
    let (sender, told) = mpsc::channel();
    let (binder, dead) = (peer.as_binder(), peer.as_binder().clone());
    let _first = binder.link_to_death(|| panic!("provoked by a test"));
    let _second = binder.link_to_death(move || {
        let again = dead.link_to_death(|| {}).map(drop);
        sender.send([dead.ping(), again]).unwrap();
    });
    process.kill();
    for outcome in told.recv_timeout(PATIENCE).unwrap() {
        assert_fails(outcome, TransportError::DeadObject, "died");
    }
}
