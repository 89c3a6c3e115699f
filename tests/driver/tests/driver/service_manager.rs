//! The client, against our daemon and against the numberings of older releases.

use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use ferrobinder::{Binder, ExceptionCode, Status};
use ferrobinder_kernel::{Driver, Error};

use crate::support::kernel::Holdings;
use crate::support::{PATIENCE, Process, World, assert_fails, callback, peer_program, until};

#[test]
fn service_is_listed_and_found_until_its_process_dies() {
    let world = World::new();
    let manager = world.manager();
    assert_eq!(manager.check("peer").unwrap(), None);
    let (mut process, peer) = world.peer();
    assert_eq!(manager.list().unwrap(), ["manager", "peer"]);
    assert_eq!(
        manager.check("peer").unwrap().as_ref(),
        Some(peer.as_binder())
    );

    process.kill();
    until("it is forgotten", || manager.list().unwrap() == ["manager"]);
    assert_eq!(Holdings::of(world.context_manager.id()).references, 0);
}

#[test]
fn replaced_service_does_not_take_its_successor_with_it() {
    let world = World::new();
    let (mut old_process, old) = world.peer();
    let (_new_process, new) = world.peer();
    let (sender, died) = mpsc::channel();
    let _link = old
        .as_binder()
        .link_to_death(move || sender.send(()).unwrap())
        .unwrap();
    old_process.kill();
    died.recv_timeout(PATIENCE).unwrap();
    assert_eq!(&world.manager().get("peer").unwrap(), new.as_binder());
}

#[test]
fn only_the_owner_or_root_may_replace_a_service() {
    let world = World::new();
    let (_first, _) = world.peer_with("peer", &["1000"]);
    let refusal = Process::from(peer_program().args(["service", "peer", "1001"])).line();
    assert!(
        refusal.starts_with("SecurityException: `peer` belongs to uid 1000"),
        "{refusal}"
    );
    let (_same_user, _) = world.peer_with("peer", &["1000"]);
    let (_root, _) = world.peer_with("peer", &["0"]);
}

#[test]
fn invalid_names_are_refused() {
    let world = World::new();
    let (_process, peer) = world.peer();
    let add = |name: &str| {
        world
            .manager()
            .add(name, peer.clone())
            .map_err(Status::from)
    };
    for name in ["", "two words", "line\nbreak", "é", &"x".repeat(128)] {
        assert_fails(
            add(name),
            ExceptionCode::IllegalArgument,
            "is no service name",
        );
    }
    add("a.b.IFoo/default-1_").unwrap();
    add(&"x".repeat(127)).unwrap();
}

#[test]
fn wait_returns_a_service_that_comes_later() {
    for max_threads in [15, 0] {
        let world = World::new();
        let driver = Driver::builder().max_threads(max_threads).open().unwrap();
        let manager = driver.service_manager().unwrap();
        let waiter = thread::spawn(move || manager.wait("peer", Duration::MAX));
        let (_process, _) = world.peer();
        assert_eq!(
            waiter.join().unwrap().unwrap().descriptor().unwrap(),
            "peer.IPeer"
        );
    }
}

#[test]
fn wait_gives_up_after_its_timeout() {
    let world = World::new();
    for timeout in [Duration::ZERO, Duration::from_millis(50)] {
        let error = world.manager().wait("absent", timeout).unwrap_err();
        assert!(
            matches!(&error, Error::ServiceNotFound { name, .. } if name == "absent"),
            "{error}"
        );
    }
}

#[test]
fn watch_reports_the_current_service_and_each_later_one_until_dropped() {
    let world = World::new();
    let (_first_process, first) = world.peer();
    let (sender, added) = mpsc::channel();
    let watch = world
        .manager()
        .watch("peer", move |it| sender.send(it).unwrap())
        .unwrap();
    assert_eq!(&added.recv_timeout(PATIENCE).unwrap(), first.as_binder());
    let (_second_process, second) = world.peer();
    assert_eq!(&added.recv_timeout(PATIENCE).unwrap(), second.as_binder());

    drop(watch);
    assert_eq!(
        added.recv_timeout(PATIENCE),
        Err(mpsc::RecvTimeoutError::Disconnected)
    );
}

#[test]
fn client_finds_the_numbering_of_each_older_manager() {
    let (unset, android_15) = (Driver::builder(), Driver::builder().api_level(35));
    for (release, settings) in [
        ("11", &unset),
        ("14", &unset),
        ("15-qpr2", &unset),
        ("14", &android_15),
        ("15-qpr1", &android_15),
        ("15-qpr2", &android_15),
    ] {
        let start = || peer_program().args(["manager", release]).into();
        let mut world = World::around(start, settings.clone().open().unwrap());
        let manager = world.manager();
        let service: Binder = callback(|| {}).into();
        assert_eq!(manager.check("ours").unwrap(), None, "{release}");
        assert_eq!(world.context_manager.line(), "asked for ours", "{release}");
        manager.add("ours", service.clone()).unwrap();
        assert_eq!(
            manager.check("ours").unwrap().as_ref(),
            Some(&service),
            "{release}"
        );
        assert_eq!(manager.get("ours").unwrap(), service, "{release}");
        assert_eq!(manager.list().unwrap(), ["ours"], "{release}");
        world.context_manager.kill();
    }
}

#[test]
fn context_object_that_is_no_service_manager_is_reported() {
    let world = World::around(
        || peer_program().arg("context").into(),
        Driver::open().unwrap(),
    );
    let error = world.driver.service_manager().unwrap_err().to_string();
    assert!(error.contains("answers as no service manager"), "{error}");

    // A level that was named leaves nothing to ask.
    let named = Driver::builder().api_level(34).open().unwrap();
    named.service_manager().unwrap();
}

#[test]
fn manager_of_android_10_has_no_headers_and_no_notifications() {
    let start = || {
        peer_program()
            .args(["manager", "10"])
            .env("FERROBINDER_API", "29")
            .into()
    };
    let mut world = World::around(start, Driver::builder().api_level(29).open().unwrap());
    let manager = world.manager();
    let service: Binder = callback(|| {}).into();
    assert_eq!(manager.check("ours").unwrap(), None);
    manager.add("ours", service.clone()).unwrap();
    assert_eq!(manager.get("ours").unwrap(), service);
    let watch = manager.watch("ours", drop).map_err(Status::from);
    assert_fails(watch, ExceptionCode::UnsupportedOperation, "use `wait`");
    world.context_manager.kill();
}
