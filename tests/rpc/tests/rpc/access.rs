//! Who is admitted, and who a caller is said to be.

use std::io::ErrorKind;
use std::net::Ipv4Addr;
use std::sync::mpsc;

use ferrobinder::{Caller, ExceptionCode};
use ferrobinder_rpc::{Peer, Server, Session};
use rpc_tests::{BnHub, Hub, listener, new_hub};

use crate::support::*;

#[test]
fn unix_caller_is_the_other_process() {
    let (folder, uid) = (Folder::new(), nix::unistd::geteuid().as_raw());
    let (sender, asked) = mpsc::channel();
    let admits = move |peer: &Peer| sender.send(*peer).is_ok();
    let _server = Server::listen(&folder.address(), new_hub(), admits).unwrap();
    let (client, seen) = Process::start("call", &folder.path());
    assert_eq!(seen, format!("[{uid}, {}]", client.pid()));
    assert_eq!(
        asked.recv().unwrap().to_string(),
        format!("uid {uid} (pid {})", client.pid())
    );
}

#[test]
fn client_knows_who_serves_and_calls_back() {
    let folder = Folder::new();
    let (server, _) = Process::start("serve", &folder.path());
    let session = Session::connect(&folder.address()).unwrap();
    assert!(matches!(session.peer(), Peer::Unix { pid, .. } if pid == Some(server.pid())));
    let pid = listener(|_| Caller::current().pid().unwrap() as i32);
    assert_eq!(hub_of(&session).call_back(&pid, 0), Ok(server.pid() as i32));
    assert_eq!(Caller::current().pid(), Some(std::process::id()));
}

#[test]
fn tcp_peer_is_nobody_in_every_kind_of_call() {
    let pair = Pair::tcp();
    assert_eq!(pair.session.peer(), Peer::Tcp(Ipv4Addr::LOCALHOST.into()));
    assert_eq!(pair.hub.caller(), Ok(vec![Peer::UNKNOWN_UID.into(), 0]));
    let (sender, callers) = mpsc::channel();
    let spy = listener(move |_| sender.send(Caller::current()).map_or(0, |()| 1));
    pair.hub.call_back(&spy, 0).unwrap();
    pair.hub.call_back_from_thread(&spy, 0).unwrap();
    pair.hub.post(&spy, 0).unwrap();
    for caller in callers.iter().take(3) {
        assert_eq!((caller.uid(), caller.pid()), (u32::MAX, None));
    }
}

#[test]
fn service_for_this_user_and_root_refuses_a_tcp_peer_though_it_is_this_process() {
    let (own, folder) = (Caller::current(), Folder::new());
    let is_trusted = move |it: Caller| [0, own.uid()].contains(&it.uid()) || it.pid() == own.pid();
    let service = BnHub::builder(Hub::default()).restrict(is_trusted).build();
    let [by_tcp, by_unix] = [loopback(), folder.address()].map(|address| {
        let server = Server::listen(&address, service.clone(), |_| true).unwrap();
        let session = Session::connect(server.address()).unwrap();
        hub_of(&session).add(1, 1)
    });
    assert_fails(
        by_tcp,
        ExceptionCode::Security,
        "uid 4294967295 may not call",
    );
    assert_eq!(by_unix, Ok(2));
}

#[test]
fn peer_is_refused_if_the_rule_says_no_or_panics() {
    let rules: [fn(&Peer) -> bool; 2] = [|_| false, |_| panic!("provoked by a test")];
    for rule in rules {
        let folder = Folder::new();
        for address in [folder.address(), loopback()] {
            let server = Server::listen(&address, new_hub(), rule).unwrap();
            for _ in 0..2 {
                let error = Session::connect(server.address()).unwrap_err();
                assert_eq!(error.kind(), ErrorKind::ConnectionRefused);
                assert!(error.to_string().contains("does not admit"), "{error}");
            }
        }
    }
}
