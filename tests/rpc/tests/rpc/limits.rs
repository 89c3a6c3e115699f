//! Each bound: what is past it is refused, and the rest goes on.

use std::io::{ErrorKind, Write};
use std::os::unix::net::UnixListener;
use std::thread;
use std::time::Duration;

use ferrobinder::TransportError::{DeadObject, Failed, TooLarge};
use ferrobinder::{Binder, ExceptionCode};
use ferrobinder_rpc::{Limits, Server, Session};
use rpc_tests::{IListener, listener, new_hub};

use crate::raw::{READY, Raw, SESSION, arguments, call};
use crate::support::*;

const SHORT: Duration = Duration::from_millis(500);

fn serve(root: impl Into<Binder>, change: impl FnOnce(&mut Limits)) -> (Server, Folder) {
    let folder = Folder::new();
    let server = Server::listen_with(&folder.address(), root, |_| true, limits(change));
    (server.unwrap(), folder)
}

#[test]
fn limit_of_zero_is_refused_by_name() {
    let zero = limits(|it| it.threads = 0);
    let error = Server::listen_with(&loopback(), new_hub(), |_| true, zero).unwrap_err();
    assert!(
        error.to_string().starts_with("the limit `threads` is 0"),
        "{error}"
    );
}

#[test]
fn session_past_the_limit_is_refused_until_one_ends() {
    let pair = Pair::with(limits(|it| it.sessions = 2));
    let second = Session::connect(pair.server.address()).unwrap();
    let error = Session::connect(pair.server.address()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::ConnectionRefused);
    drop(second);
    until(|| Session::connect(pair.server.address()).is_ok());
    assert_eq!(pair.hub.add(1, 1), Ok(2));
}

#[test]
fn connection_past_a_sessions_threads_is_refused_each_way() {
    let (_server, folder) = serve(new_hub(), |it| it.threads = 2);
    let (mut raw, _) = Raw::open(&folder.path());
    let mut second = raw.join(&folder.path(), false);
    assert_eq!(second.ask(SESSION, 1, &[]), [2]);
    raw.join(&folder.path(), false).assert_hung_up();
    let _for_callbacks = [0, 1].map(|_| {
        let mut joined = raw.join(&folder.path(), true);
        assert_eq!(joined.read(2), READY);
        joined
    });
    raw.join(&folder.path(), true).assert_hung_up();
    assert_eq!(raw.ask(SESSION, 1, &[]), [2]);
}

#[test]
fn handshake_past_the_limit_is_refused_while_the_others_wait() {
    let (server, folder) = serve(new_hub(), |it| {
        (it.handshakes, it.timeout) = (3, 9 * PATIENCE)
    });
    let silent = [0; 3].map(|_| Raw::connect(&folder.path()));
    Raw::connect(&folder.path()).assert_hung_up();
    drop(silent);
    until(|| Session::connect(server.address()).is_ok());
}

#[test]
fn handshake_that_is_silent_or_trickles_is_ended() {
    let (_server, folder) = serve(new_hub(), |it| it.timeout = SHORT);
    let (silent, mut slow) = (Raw::connect(&folder.path()), Raw::connect(&folder.path()));
    for byte in bytemuck::cast_slice(&[2, 0, 0, 0, READY[0], READY[1]]) {
        let _ = slow.0.write_all(&[*byte]);
        thread::sleep(SHORT / 5);
    }
    silent.assert_hung_up();
    slow.assert_hung_up();
}

#[test]
fn client_gives_up_on_a_server_that_is_silent_before_or_after_its_welcome() {
    for welcome in [&[][..], &[2, 0, 0, 0, 0, 0, 0, 0]] {
        let folder = Folder::new();
        let listener = UnixListener::bind(folder.path()).unwrap();
        let mute = thread::spawn(move || {
            let (mut socket, _) = listener.accept().unwrap();
            let _ = socket.write_all(welcome);
            socket
        });
        let refused = Session::connect_with(&folder.address(), limits(|it| it.timeout = SHORT));
        assert_eq!(refused.unwrap_err().kind(), ErrorKind::TimedOut);
        mute.join().unwrap();
    }
}

#[test]
fn client_that_reads_no_reply_loses_its_session() {
    const NEW_MULTIPLIER: u32 = 7;
    const ZEROS: u32 = 13;
    let hub = new_hub();
    let (_server, folder) = serve(hub.clone(), |it| it.timeout = 4 * SHORT);
    let (mut raw, root) = Raw::open(&folder.path());
    raw.ask(root, NEW_MULTIPLIER, &arguments("hub.IHub", &[2]));
    assert_eq!(hub.multipliers(), Ok(1));
    raw.write(&call(
        root,
        ZEROS,
        None,
        &arguments("hub.IHub", &[1_000_000]),
        &[],
    ));
    until(|| hub.multipliers() == Ok(0));
}

#[test]
fn call_or_reply_past_the_limit_names_its_size_and_the_next_works() {
    let pair = Pair::with(limits(|it| it.message_bytes = 1000));
    assert_fails(
        pair.hub.echo_bytes(&[0; 976]),
        TooLarge,
        "the call has 1004 bytes",
    );
    assert_fails(pair.hub.zeros(996), TooLarge, "the reply has 1004 bytes");
    assert_eq!(pair.hub.zeros(992).unwrap().len(), 992);
    assert_eq!(pair.hub.echo_bytes(&[0; 972]).unwrap().len(), 972);
}

#[test]
fn peer_with_higher_limits_loses_its_session_when_it_uses_them() {
    let strict = || limits(|it| (it.message_bytes, it.binders) = (1000, 3));
    let pair = Pair::at(None, [strict(), limits(|_| ())]);
    assert_fails(
        pair.hub.echo_bytes(&[0; 1000]),
        DeadObject,
        "closed the session",
    );
    let pair = Pair::at(None, [limits(|_| ()), strict()]);
    assert_fails(
        pair.hub.zeros(1000),
        DeadObject,
        "1008 bytes, and the limit is 1000",
    );
    let pair = Pair::at(None, [limits(|_| ()), strict()]);
    let _held = [1, 2].map(|factor| pair.hub.new_multiplier(factor).unwrap());
    assert_fails(pair.hub.new_multiplier(3), DeadObject, "limit of 3 binders");
}

#[test]
fn binder_past_the_limit_is_refused_until_one_is_let_go() {
    let pair = Pair::with(limits(|it| it.binders = 3));
    let held = [1, 2].map(|factor| pair.hub.new_multiplier(factor).unwrap());
    assert_fails(
        pair.hub.new_multiplier(3),
        ExceptionCode::IllegalState,
        "`Limits::binders`",
    );
    assert_eq!(pair.hub.multipliers(), Ok(2));
    drop(held);
    until(|| pair.hub.new_multiplier(3).is_ok());

    let four = [0; 4].map(|_| Binder::from(listener(|value| value)));
    let refused = (pair.session.root()).transact(1, |data| data.write(&four[..]), |_| Ok(()));
    assert_fails(refused, Failed, "`Limits::binders`");
    four.into_iter().for_each(await_drop);
}

#[test]
fn more_descriptors_than_a_socket_carries_are_refused() {
    let pair = Pair::unix();
    let file = ferrobinder::ParcelFileDescriptor::new(rpc_tests::pipe_of("").unwrap());
    let send = |count| {
        let files = vec![file.clone(); count];
        (pair.session.root()).call("hub.IHub", 999, |data| data.write(&files), |_| Ok(()))
    };
    assert_fails(send(254), Failed, "254 file descriptors");
    assert_fails(
        send(253),
        ferrobinder::TransportError::UnknownTransaction,
        "",
    );
}

#[test]
fn oneway_call_with_no_room_fails_at_once_and_none_is_lost() {
    let (slow, values, gate) = gated();
    let (server, _folder) = serve(slow, |it| it.oneway_bytes = 3000);
    let session = Session::connect_with(server.address(), limits(|it| it.oneway_bytes = 3000));
    let session = session.unwrap();
    let root = session
        .root()
        .clone()
        .into_interface::<dyn IListener>()
        .unwrap();
    // Each has 36 bytes, and counts 256 more.
    (0..10).for_each(|value| root.tell(value).unwrap());
    assert_fails(root.tell(10), TooLarge, "`Limits::oneway_bytes`");
    drop(gate);
    (10..100).for_each(|value| until(|| root.tell(value).is_ok()));
    (0..100).for_each(|value| assert_eq!(values.recv_timeout(PATIENCE), Ok(value)));
}

#[test]
fn oneway_calls_whose_turn_never_comes_end_the_session() {
    let (_server, folder) = serve(new_hub(), |it| {
        (it.oneway_bytes, it.timeout) = (3000, 4 * SHORT)
    });
    let (mut raw, root) = Raw::open(&folder.path());
    (1..20).for_each(|order| raw.write(&call(root, 1, Some(order), &[], &[])));
    raw.assert_hung_up();
}
