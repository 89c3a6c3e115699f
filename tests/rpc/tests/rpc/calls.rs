//! Values, callbacks, identity and lifetime, on a Unix socket and on TCP.

use std::io::read_to_string;
use std::sync::{Arc, OnceLock};
use std::thread;

use ferrobinder::android::{Bundle, JavaParcelable};
use ferrobinder::{
    Binder, ExceptionCode, ParcelError, ParcelFileDescriptor, Stability, StatusKind, Strong,
    TransportError,
};
use ferrobinder_rpc::{Server, Session};
use rpc_tests::{BnHub, Crate, Hub, IListener, Label, listener, pipe_of};

use crate::support::*;

#[test]
fn values_of_every_size_come_back() {
    for pair in Pair::both() {
        assert_eq!(pair.hub.add(40, 2), Ok(42));
        for size in (3980..4110).chain([0, 1, 8192, 1_000_000]) {
            let bytes = Vec::from_iter((0..size).map(|index| (index % 251) as u8));
            assert!(pair.hub.echo_bytes(&bytes).unwrap() == bytes, "{size}");
        }
    }
}

#[test]
fn failures_keep_their_kind_and_the_session() {
    let pair = Pair::unix();
    assert_fails(pair.hub.fail(7), StatusKind::ServiceSpecific(7), "as asked");
    let unknown = pair
        .session
        .root()
        .call("hub.IHub", 999, |_| Ok(()), |_| Ok(()));
    assert_fails(unknown, TransportError::UnknownTransaction, "code 999");
    let panicking = listener(|_| panic!("provoked by a test"));
    assert_fails(
        pair.hub.call_back(&panicking, 1),
        ExceptionCode::IllegalState,
        "provoked",
    );
    assert_eq!(pair.session.root().ping(), Ok(()));
}

#[test]
fn nested_callback_runs_on_the_waiting_thread_and_a_later_one_does_not() {
    for pair in Pair::both() {
        let waiting = thread::current().id();
        let is_same = listener(move |_| (thread::current().id() == waiting).into());
        assert_eq!(pair.hub.call_back(&is_same, 0), Ok(1));
        assert_eq!(pair.hub.call_back_from_thread(&is_same, 0), Ok(0));
    }
}

/// A listener that calls the hub, which calls the listener, with one less each time.
fn countdown(pair: &Pair) -> Strong<dyn IListener> {
    let (hub, itself) = (pair.hub.clone(), Arc::new(OnceLock::new()));
    let known = Arc::clone(&itself);
    let made = listener(move |value| {
        let itself: &ferrobinder::Weak<dyn IListener> = known.get().unwrap();
        let rest = (value != 0).then(|| hub.call_back(&itself.upgrade().unwrap(), value - 1));
        rest.map_or(0, |rest| rest.map_or(i32::MIN, |rest| rest + 1))
    });
    itself.get_or_init(|| Strong::downgrade(&made));
    made
}

#[test]
fn calls_nest_on_one_connection_until_the_stack_ends() {
    let pair = Pair::with(limits(|it| (it.threads, it.callback_threads) = (1, 1)));
    assert_eq!(pair.hub.call_back(&countdown(&pair), 40), Ok(40));
    assert!(pair.hub.call_back(&countdown(&pair), i32::MAX).unwrap() < 0);
    assert_eq!(pair.hub.add(1, 1), Ok(2));
}

#[test]
fn oneway_call_from_a_callback_shares_the_only_connection() {
    let pair = Pair::with(limits(|it| it.threads = 1));
    let (hub, (recording, values)) = (pair.hub.clone(), recorder());
    let posting = listener(move |value| hub.post(&recording, value).map_or(0, |()| 1));
    assert_eq!(pair.hub.call_back(&posting, 5), Ok(1));
    assert_eq!(values.recv_timeout(PATIENCE), Ok(5));
}

#[test]
fn oneway_calls_keep_their_order_both_ways() {
    for pair in Pair::both() {
        let (recording, values) = recorder();
        (0..2000).for_each(|value| pair.hub.post(&recording, value).unwrap());
        (0..2000).for_each(|value| assert_eq!(values.recv_timeout(PATIENCE), Ok(value)));
    }
}

#[test]
fn slow_oneway_call_holds_up_only_its_own_binder() {
    let pair = Pair::unix();
    let ((slow, late, gate), (quick, early)) = (gated(), recorder());
    pair.hub.post(&slow, 1).unwrap();
    pair.hub.post(&quick, 2).unwrap();
    assert_eq!(early.recv_timeout(PATIENCE), Ok(2));
    assert_eq!(pair.hub.call_back_from_thread(&quick, 3), Ok(3));
    drop(gate);
    assert_eq!(late.recv_timeout(PATIENCE), Ok(1));
}

#[test]
fn binder_that_is_let_go_and_sent_again_loses_no_oneway_call() {
    let pair = Pair::unix();
    let (recording, values) = recorder();
    for value in 0..2000 {
        pair.hub.post(&recording, value).unwrap();
        assert_eq!(values.recv_timeout(PATIENCE), Ok(value));
    }
}

#[test]
fn binders_keep_their_identity() {
    for pair in Pair::both() {
        let own = Binder::from(listener(|value| value));
        assert_eq!(pair.hub.echo_binder(Some(&own)), Ok(Some(own.clone())));
        let root = pair.session.root();
        assert_eq!(pair.hub.echo_binder(Some(root)), Ok(Some(root.clone())));
        assert_eq!(pair.hub.echo_binder(None), Ok(None));
    }
}

#[test]
fn binders_of_both_sides_are_dropped_after_many_threads_have_used_them() {
    let pair = Pair::with(limits(|it| it.threads = 4));
    let shared = listener(|value| value + 1);
    let work = || {
        for round in 0..200 {
            let triple = pair.hub.new_multiplier(3).unwrap();
            triple.tell(round).unwrap();
            assert_eq!(pair.hub.call_back(&triple, round), Ok(3 * round));
            assert_eq!(pair.hub.call_back(&shared, round), Ok(round + 1));
            pair.hub.post(&shared, round).unwrap();
            pair.hub.echo_binder(Some(shared.as_binder())).unwrap();
        }
    };
    thread::scope(|scope| (0..6).for_each(|_| _ = scope.spawn(work)));
    await_drop(shared.into());
    until(|| pair.local.multipliers() == Ok(0));
}

#[test]
fn binder_that_the_service_never_reads_is_let_go() {
    let pair = Pair::unix();
    let unread = Binder::from(listener(|value| value));
    let refused =
        (pair.session.root()).call("hub.IHub", 999, |data| data.write(&unread), |_| Ok(()));
    assert!(refused.is_err());
    await_drop(unread);
}

#[test]
fn descriptors_cross_a_unix_socket() {
    let pair = Pair::unix();
    let source = ParcelFileDescriptor::new(pipe_of("there").unwrap());
    assert_eq!(pair.hub.read_all(&source).unwrap(), "there");
    assert_eq!(
        read_to_string(pair.hub.pipe_of("back").unwrap().as_file()).unwrap(),
        "back"
    );
}

#[test]
fn descriptors_are_refused_on_tcp_and_the_session_lives() {
    let pair = Pair::tcp();
    let source = ParcelFileDescriptor::new(pipe_of("there").unwrap());
    assert_fails(
        pair.hub.read_all(&source),
        TransportError::Failed,
        "only a Unix socket",
    );
    assert_fails(
        pair.hub.pipe_of("back"),
        ExceptionCode::IllegalState,
        "only a Unix socket",
    );
    assert_eq!(pair.hub.add(1, 1), Ok(2));
}

#[test]
fn binders_and_nulls_lie_within_parcelables_and_bundles() {
    let pair = Pair::unix();
    let own = Binder::from(listener(|value| value));
    let sent = Crate {
        second: Some(own.clone()),
        last: 9,
        ..Crate::default()
    };
    assert_eq!(pair.hub.echo_crate(&sent), Ok(sent));
    let mut bundle = Bundle::new();
    bundle.insert("binder", own).unwrap();
    bundle.insert("text", "tea").unwrap();
    assert_eq!(pair.hub.echo_bundle(&bundle), Ok(bundle));
}

#[test]
fn value_that_was_encoded_ahead_crosses_unless_it_has_a_binder_or_its_null() {
    let pair = Pair::unix();
    let holding = |content| Crate {
        content: Some(content),
        ..Crate::default()
    };
    let name = ferrobinder::android::ComponentName::new("a", "b");
    let echoed = pair
        .hub
        .echo_crate(&holding(JavaParcelable::new(&name).unwrap()));
    assert_eq!(echoed.unwrap().content.unwrap().to(), Ok(name));
    for owner in [None, Some(pair.session.root().clone())] {
        let label = Label {
            text: "tea".into(),
            owner,
        };
        let refused = pair
            .hub
            .echo_crate(&holding(JavaParcelable::new(&label).unwrap()));
        assert_fails(refused, ParcelError::BadValue, "another transport");
    }
}

#[test]
fn proxy_of_one_session_is_served_on_another() {
    let (inner, folder) = (Pair::tcp(), Folder::new());
    let _gateway = Server::listen(&folder.address(), inner.hub.clone(), |_| true).unwrap();
    let session = Session::connect(&folder.address()).unwrap();
    assert_eq!(
        hub_of(&session).call_back(&listener(|value| -value), 4),
        Ok(-4)
    );
}

#[test]
fn stability_travels_with_a_binder() {
    assert_eq!(Pair::unix().session.root().stability(), Stability::System);
    let hal = BnHub::builder(Hub::default()).stability(Stability::Vintf);
    let server = Server::listen(&loopback(), hal.build(), |_| true).unwrap();
    let session = Session::connect(server.address()).unwrap();
    assert_eq!(session.root().stability(), Stability::Vintf);
}
