//! A daemon that forks.

use std::sync::mpsc;

use nix::sys::signal::{Signal, kill};
use nix::unistd::Pid;

use crate::support::{PATIENCE, Process, World, built};

#[test]
fn child_gets_errors_and_does_not_hide_its_parents_death() {
    let world = World::new();
    let mut parent = Process::from(&mut built("forker"));
    let child = Pid::from_raw(parent.line().parse().unwrap());
    for _ in 0..6 {
        let line = parent.line();
        assert!(line.contains("stayed with the parent at `fork`"), "{line}");
    }
    // It has opened a connection of its own, and called its parent.
    assert_eq!(parent.line(), "it works");

    let service = world.manager().get("forker").unwrap();
    let (sender, death) = mpsc::channel();
    let _link = service
        .link_to_death(move || sender.send(()).unwrap())
        .unwrap();
    parent.kill();
    let outcome = death.recv_timeout(PATIENCE);
    let state = std::fs::read_to_string(format!("/proc/{child}/status")).unwrap();
    kill(child, Signal::SIGKILL).unwrap();
    assert!(state.contains("sleeping"), "{state}");
    outcome.unwrap();
}
