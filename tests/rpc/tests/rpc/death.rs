//! The end of a session.

use std::sync::mpsc;
use std::{fs, thread};

use ferrobinder::TransportError::DeadObject;
use ferrobinder_rpc::{Server, Session};
use rpc_tests::{listener, new_hub};

use crate::support::*;

#[test]
fn killed_server_fails_the_call_tells_each_recipient_once_and_lets_go_of_listeners() {
    let folder = Folder::new();
    let (server, _) = Process::start("serve", &folder.path());
    let session = Session::connect(&folder.address()).unwrap();
    let hub = hub_of(&session);
    let multiplier = hub.new_multiplier(2).unwrap();
    let (sender, told) = mpsc::channel();
    let _links = [hub.as_binder(), multiplier.as_binder()].map(|binder| {
        let sender = sender.clone();
        binder
            .link_to_death(move || sender.send(()).unwrap())
            .unwrap()
    });
    drop(sender);
    let (held, _, gate) = gated();
    thread::scope(|scope| {
        let call = scope.spawn(|| hub.hold());
        hub.post(&held, 0).unwrap();
        until(|| hub.multipliers() == Ok(2));
        drop(server);
        assert_fails(call.join().unwrap(), DeadObject, "died");
    });
    assert_eq!(told.iter().count(), 2);
    assert_fails(multiplier.apply(1), DeadObject, "died");
    assert_fails(multiplier.tell(1), DeadObject, "died");
    assert_fails(hub.as_binder().link_to_death(|| ()), DeadObject, "died");
    drop(gate);
    await_drop(held.into());
}

#[test]
fn killed_client_has_its_call_cancelled_and_its_binders_dropped() {
    let (folder, hub) = (Folder::new(), new_hub());
    let _server = Server::listen(&folder.address(), hub.clone(), |_| true).unwrap();
    let (client, _) = Process::start("call", &folder.path());
    until(|| hub.multipliers() == Ok(2));
    drop(client);
    until(|| hub.multipliers() == Ok(0));
}

#[test]
fn dropping_the_server_is_a_death_and_lets_go_of_its_root() {
    for Pair {
        hub,
        server,
        local,
        session: _session,
        ..
    } in Pair::both()
    {
        let (sender, told) = mpsc::channel();
        let _link = hub
            .as_binder()
            .link_to_death(move || sender.send(()).unwrap());
        drop(server);
        told.recv_timeout(PATIENCE).unwrap();
        assert_fails(hub.add(1, 1), DeadObject, "has closed the session");
        await_drop(local.into());
    }
}

#[test]
fn oneway_calls_that_were_sent_before_the_end_still_run() {
    let folder = Folder::new();
    for address in [folder.address(), loopback()] {
        let (slow, values, gate) = gated();
        let server = Server::listen(&address, slow, |_| true).unwrap();
        let session = Session::connect(server.address()).unwrap();
        let root = session
            .root()
            .clone()
            .into_interface::<dyn rpc_tests::IListener>()
            .unwrap();
        (0..500).for_each(|value| root.tell(value).unwrap());
        drop((session, gate));
        (0..500).for_each(|value| assert_eq!(values.recv_timeout(PATIENCE), Ok(value)));
        assert_fails(root.apply(1), DeadObject, "dropped its `Session`");
    }
}

#[test]
fn ended_sessions_leave_no_thread_or_descriptor_in_the_server() {
    let folder = Folder::new();
    let (server, _) = Process::start("serve", &folder.path());
    let count = |kind| {
        fs::read_dir(format!("/proc/{}/{kind}", server.pid()))
            .unwrap()
            .count()
    };
    let before = ["task", "fd"].map(count);
    for _ in 0..20 {
        let session = Session::connect(&folder.address()).unwrap();
        let hub = hub_of(&session);
        hub.post(&listener(|value| value), 1).unwrap();
        hub.pipe_of("text").unwrap();
        assert!(count("task") > before[0]);
    }
    until(|| ["task", "fd"].map(count) == before);
}
