//! Clients that outlive a service, or the service manager.

use std::sync::mpsc;
use std::time::Duration;

use driver_tests::{IEcho, IPeer};
use ferrobinder::{ParcelError, Status, TransportError};
use ferrobinder_kernel::{Driver, Error, LazyServices, Reconnecting};
use nix::sys::signal::{Signal, kill};
use nix::unistd::Pid;

use crate::command::ferrobinder;
use crate::support::kernel::CALLS_TO_THE_DEAD;
use crate::support::{PATIENCE, Process, World, assert_fails, built, callback, eventually, until};

fn restart_manager(world: &mut World) {
    world.context_manager.kill();
    world.context_manager = eventually("another manager starts", || {
        let process = Process::from(built("ferrobinder").args(["servicemanager", "--idle=0.05"]));
        process.line().starts_with("ready").then_some(process)
    });
}

#[test]
fn manager_is_called_and_its_death_is_heard_after_each_restart() {
    let mut world = World::new();
    let manager = world.manager();
    // The first restart has no recipient, so this process does not hear of it.
    restart_manager(&mut world);
    for _ in 0..2 {
        let (sender, died) = mpsc::channel();
        let context = world.driver.context_object().unwrap();
        let _link = context
            .link_to_death(move || sender.send(()).unwrap())
            .unwrap();
        let (_process, peer) = world.peer();
        assert_eq!(&manager.get("peer").unwrap(), peer.as_binder());
        assert_eq!(died.try_recv(), Err(mpsc::TryRecvError::Empty));

        restart_manager(&mut world);
        died.recv_timeout(PATIENCE).unwrap();
        assert_eq!(manager.list().unwrap(), ["manager"]);
    }
}

#[test]
fn client_finds_and_prepares_each_successor() {
    // Without a thread to hear of the death, it is the call that finds it.
    for max_threads in [15, 0] {
        let mut world = World::new().provoking(CALLS_TO_THE_DEAD);
        let driver = Driver::builder().max_threads(max_threads).open().unwrap();
        let (manager, (sender, prepared)) = (driver.service_manager().unwrap(), mpsc::channel());
        let client = Reconnecting::<dyn IPeer>::new(&manager, "peer", move |peer| {
            sender.send(peer.zeros(1)?).unwrap();
            Ok(())
        })
        .unwrap();
        for round in 0..3 {
            let absent = client.wait(Duration::from_millis(50)).unwrap_err();
            assert!(round > 0 || matches!(absent, Error::ServiceNotFound { .. }));
            if round == 2 {
                restart_manager(&mut world);
            }
            let (mut process, _) = world.peer();
            let peer = client.wait(PATIENCE).unwrap();
            assert_eq!(prepared.try_iter().count(), 1);
            assert_eq!(client.get().unwrap(), peer);
            process.kill();
            assert_fails(peer.zeros(1), TransportError::DeadObject, "");
        }
    }
}

#[test]
fn client_says_why_it_cannot_connect_and_tries_again() {
    let world = World::new();
    let (manager, _peer) = (world.manager(), world.peer());
    let wrong = Reconnecting::<dyn IEcho>::new(&manager, "peer", |_| Ok(())).unwrap();
    let error = eventually("an attempt has failed", || {
        match wrong.wait(Duration::ZERO) {
            Err(Error::Call(status)) => Some(status),
            _ => None,
        }
    });
    assert_fails::<()>(Err(error), ParcelError::WrongInterface, "peer.IPeer");

    let mut outcomes = vec![Ok(()), Err(Status::illegal_state("not yet"))];
    let prepare = move |_: &_| outcomes.pop().unwrap();
    let patient = Reconnecting::<dyn IPeer>::new(&manager, "peer", prepare).unwrap();
    patient.wait(PATIENCE).unwrap();
}

#[test]
fn client_does_not_wait_for_a_service_that_is_stopped() {
    let world = World::new();
    let (manager, (process, peer)) = (world.manager(), world.peer());
    let client = Reconnecting::<dyn IPeer>::new(&manager, "peer", |_| Ok(())).unwrap();
    client.wait(PATIENCE).unwrap();
    kill(Pid::from_raw(process.id().cast_signed()), Signal::SIGSTOP).unwrap();
    assert_eq!(client.wait(Duration::ZERO).unwrap(), peer);
}

#[test]
fn lazy_service_is_added_again_and_then_ends_as_ever() {
    let mut world = World::new().provoking(CALLS_TO_THE_DEAD);
    let (manager, (sender, unused)) = (world.manager(), mpsc::channel());
    let lazy = LazyServices::with_exit(&manager, move || sender.send(()).unwrap()).unwrap();
    lazy.add("lazy", callback(|| {})).unwrap();
    for _ in 0..2 {
        restart_manager(&mut world);
        until("it is back", || {
            manager.list().unwrap() == ["lazy", "manager"]
        });
    }
    // It takes the lock that is held until the service has its callback too.
    drop(lazy.keep_alive());
    assert_eq!(ferrobinder(&["check", "lazy"]).0, 0);
    unused.recv_timeout(PATIENCE).unwrap();
    assert_eq!(manager.list().unwrap(), ["manager"]);
    // It holds a lazy service's callback until that process ends.
    world.context_manager.kill();
}
