//! Binders in a thread that is ending.

use std::cell::Cell;
use std::sync::mpsc::{self, Sender};
use std::thread;

use driver_tests::IPeer;
use ferrobinder::{Result, Strong};
use nix::unistd::gettid;

use crate::support::{World, kernel};

struct LastWords(Strong<dyn IPeer>, Sender<Result<Vec<u8>>>);

impl Drop for LastWords {
    fn drop(&mut self) {
        self.1.send(self.0.clone().echo(b"last")).unwrap();
    }
}

thread_local! {
    static AT_EXIT: Cell<Option<LastWords>> = const { Cell::new(None) };
}

#[test]
fn thread_local_destructor_can_call_and_the_driver_still_forgets_the_thread() {
    let world = World::new();
    let (_process, peer) = world.peer();
    // Destructors run in the reverse of the order of first use.
    for calls_first in [true, false] {
        let (peer, (sender, echoed)) = (peer.clone(), mpsc::channel());
        let caller = thread::spawn(move || {
            if calls_first {
                peer.as_binder().ping().unwrap();
            }
            AT_EXIT.set(Some(LastWords(peer.clone(), sender)));
            peer.as_binder().ping().unwrap();
            gettid()
        });
        let thread = caller.join().unwrap();
        assert_eq!(echoed.try_recv().unwrap().unwrap(), b"last");
        let state = kernel::state_of(std::process::id());
        assert!(!state.contains(&format!("thread {thread}:")), "{state}");
    }
}
