//! The wire's own words, and a client that breaks its rules.

use std::io::{self, IoSlice, Read, Write};
use std::net::Shutdown;
use std::os::fd::AsRawFd;

use ferrobinder_rpc::Server;
use nix::sys::socket::{ControlMessage, MsgFlags, sendmsg};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};

use crate::raw::{READY, Raw, SESSION, arguments, call};
use crate::support::*;

const HUB: &str = "hub.IHub";
const ADD: u32 = 1;
const ECHO_BINDER: u32 = 3;
const CALL_BACK_FROM_THREAD: u32 = 5;
const NEW_MULTIPLIER: u32 = 7;
const TELL: u32 = 2;
/// The client's binder number 9, of the system's stability.
const BINDER: [u32; 4] = [1, 1, 9, 12];

#[test]
fn reply_follows_the_release_of_its_target() {
    let pair = Pair::unix();
    let (mut raw, root) = Raw::open(&pair.folder.path());
    assert_eq!(root[0], 3, "made by the server");
    raw.write(&call(root, ADD, None, &arguments(HUB, &[40, 2]), &[]));
    assert_eq!(raw.read(8), [2, 16, 0, 0, root[0], root[1], 1, 0]);
    assert_eq!(raw.read(11), [1, 28, 0, 0, 0, 8, 0, 0, 0, 0, 42]);
}

#[test]
fn oneway_calls_run_by_their_numbers_whichever_comes_first() {
    let (folder, (recording, values)) = (Folder::new(), recorder());
    let _server = Server::listen(&folder.address(), recording, |_| true).unwrap();
    let (mut raw, root) = Raw::open(&folder.path());
    // The last three are from a sender that has begun to count anew.
    for (order, value) in [(2, 2), (1, 1), (0, 0), (1, 4), (0, 3), (2, 5)] {
        if value == 4 {
            (0..3).for_each(|value| assert_eq!(values.recv_timeout(PATIENCE), Ok(value)));
        }
        raw.write(&call(
            root,
            TELL,
            Some(order),
            &arguments("hub.IListener", &[value]),
            &[],
        ));
    }
    (3..6).for_each(|value| assert_eq!(values.recv_timeout(PATIENCE), Ok(value)));
}

#[test]
fn client_with_no_thread_for_callbacks_is_told_so() {
    let pair = Pair::unix();
    let (mut raw, root) = Raw::open(&pair.folder.path());
    let data = arguments(HUB, &[&BINDER[..], &[0]].concat());
    raw.write(&call(
        root,
        CALL_BACK_FROM_THREAD,
        None,
        &data,
        &[4 * (data.len() as u32 - 5)],
    ));
    let released = [raw.read(8), raw.read(8)].map(|release| [release[4], release[5]]);
    assert!(released.contains(&[1, 9]) && released.contains(&root));
    let size = raw.read(9)[5] as usize / 4;
    let reply = ferrobinder::Parcel::from_bytes(bytemuck::cast_slice(&raw.read(size)));
    let message = reply.reader().read_exception().unwrap_err().to_string();
    assert!(message.contains("no thread for callbacks"), "{message}");
}

#[test]
fn binder_that_is_not_listed_is_plain_data() {
    let pair = Pair::unix();
    let (mut raw, root) = Raw::open(&pair.folder.path());
    let forged = arguments(HUB, &[1, root[0], root[1], 12]);
    assert_eq!(
        raw.ask(root, ECHO_BINDER, &forged)[0] as i32,
        -2,
        "BadParcelableException"
    );
}

#[test]
fn bad_message_ends_only_its_own_session_and_frees_its_binders() {
    let pair = Pair::unix();
    let root = [3, 1];
    let listing = |data: &[u32], places: &[u32]| call(root, ADD, None, data, places);
    let messages = [
        vec![9, 0, 0, 0],
        vec![0, 8, 0, 0, 0, 0],
        vec![0, 41, 0, 0],
        vec![0, 0xffff_fff0, 0, 0],
        vec![1, 20, 0, 0, 0, 0, 0, 0, 0],
        vec![2, 20, 0, 0],
        vec![0, 40, 0, 0, 3, 1, 1, 0, 0, 0, 4, 0, 0, 0],
        call([3, 77], ADD, None, &[], &[]),
        call([1, 1], ADD, None, &[], &[]),
        call(SESSION, 0, Some(0), &[], &[]),
        [0, 1].map(|_| call(root, ADD, Some(5), &[], &[])).concat(),
        listing(&BINDER, &[2]),
        listing(&BINDER, &[400]),
        listing(&BINDER, &[0, 0]),
        listing(&BINDER[..3], &[0]),
        listing(&[1, 1, 9, 5], &[0]),
        listing(&[1, 3, 77, 12], &[0]),
        listing(&[1, 5, 9, 12], &[0]),
        listing(&[2, 0], &[0]),
        listing(&[2, 1], &[0]),
    ];
    for message in messages {
        println!("{message:?}");
        let (mut raw, found) = Raw::open(&pair.folder.path());
        assert_eq!(found, root);
        raw.ask(root, NEW_MULTIPLIER, &arguments(HUB, &[2]));
        assert_eq!(pair.hub.multipliers(), Ok(1));
        raw.write(&message);
        raw.assert_hung_up();
        until(|| pair.hub.multipliers() == Ok(0));
    }
}

#[test]
fn descriptor_that_is_not_listed_is_closed() {
    let pair = Pair::unix();
    let (raw, root) = Raw::open(&pair.folder.path());
    let (mut read_end, write_end) = io::pipe().unwrap();
    let message = call(root, ADD, None, &[], &[]);
    let parts = [IoSlice::new(bytemuck::cast_slice(&message))];
    let rights = [ControlMessage::ScmRights(&[write_end.as_raw_fd()])];
    sendmsg::<()>(raw.0.as_raw_fd(), &parts, &rights, MsgFlags::empty(), None).unwrap();
    drop(write_end);
    raw.assert_hung_up();
    assert_eq!(read_end.read(&mut [0]).unwrap(), 0);
}

#[test]
fn bad_greeting_gets_no_session() {
    let pair = Pair::unix();
    let unknown_session = [&[2, 0, 0, 32 << 16][..], &[7; 8], &READY].concat();
    let greetings = [
        &[2, 1, 0, 0][..],
        &[2, 0x200, 0, 0],
        &[2, 0, 0, 0, 1, 1],
        &unknown_session,
    ];
    for greeting in greetings {
        let mut raw = Raw::connect(&pair.folder.path());
        raw.write(greeting);
        raw.assert_hung_up();
    }
    let mut browser = Raw::connect(&pair.folder.path());
    browser.0.write_all(b"GET / HTTP/1.1\r\n\r\n").unwrap();
    browser.assert_hung_up();
}

#[test]
fn mutated_sessions_leave_nothing_behind() {
    let pair = Pair::with(limits(|it| it.sessions = 1000));
    let root = [3, 1];
    let with_binder = arguments(HUB, &BINDER);
    let place = [4 * (with_binder.len() as u32 - 4)];
    let to_listener = arguments("hub.IListener", &BINDER);
    let script = [
        call(root, NEW_MULTIPLIER, None, &arguments(HUB, &[2]), &[]),
        call(root, ECHO_BINDER, None, &with_binder, &place),
        call(
            [3, 2],
            TELL,
            Some(1),
            &to_listener,
            &[4 * (to_listener.len() as u32 - 4)],
        ),
        call(
            [3, 2],
            TELL,
            Some(0),
            &arguments("hub.IListener", &[1]),
            &[],
        ),
        vec![2, 16, 0, 0, 1, 9, 1, 0, 2, 16, 0, 0, 3, 2, 1, 0],
    ]
    .concat();
    let word = prop_oneof![0..12_u32, any::<u32>()];
    let changes = prop::collection::vec((0..script.len(), word), 1..4);
    let config = Config {
        cases: 400,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    };
    let outcome = TestRunner::new(config).run(&changes, |changes| {
        let mut words = script.clone();
        changes
            .iter()
            .for_each(|&(index, word)| words[index] = word);
        let (mut raw, _) = Raw::open(&pair.folder.path());
        raw.write(&words);
        let _ = raw.0.shutdown(Shutdown::Write);
        raw.assert_hung_up();
        Ok(())
    });
    outcome.unwrap();
    until(|| pair.hub.multipliers() == Ok(0));
}
