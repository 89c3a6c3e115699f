//! What a small call costs in steady state, on any machine.

use crate::support::{Process, World, built};

#[test]
fn add_takes_one_ioctl_to_call_two_to_serve_and_no_allocation() {
    let _world = World::new();
    let daemon = Process::from(built("counted").arg("serve"));
    assert_eq!(daemon.line(), "ready");

    let lines = Process::from(built("counted").arg("100")).lines();
    let counts: Vec<i32> = lines.iter().map(|line| line.parse().unwrap()).collect();
    let [allocations, ioctls, daemon_allocations, daemon_ioctls] = counts[..] else {
        panic!("{lines:?}");
    };
    assert_eq!((allocations, daemon_allocations, ioctls), (0, 0, 100));
    // The driver acknowledges a reply at once, so waiting for the next call is a second ioctl
    // unless that call is already there. The daemon also serves one call for its counts.
    assert!((101..=202).contains(&daemon_ioctls), "{daemon_ioctls}");
}
