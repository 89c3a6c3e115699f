//! The examples of `ferrobinder-kernel` do what they say.

use crate::support::{Process, World, built};

fn start(example: &str, role: &str) -> Process {
    built(&format!("examples/{example}")).arg(role).into()
}

#[test]
fn test_service_replies_with_a_bare_hundred() {
    let _world = World::new();
    let server = start("test_service", "server");
    assert_eq!(server.line(), "serving service.testservice");
    assert_eq!(
        start("test_service", "client").line(),
        "the service says 100"
    );
    let call = Process::from(built("ferrobinder").args(["call", "service.testservice", "1"]));
    assert_eq!(call.line(), "Result: Parcel(00000064    'd...')");
}

#[test]
fn freg_keeps_its_value_calls_back_and_knows_its_own_binder() {
    let _world = World::new();
    let server = start("freg", "server");
    assert_eq!(server.line(), "serving shy.luo.FregService");
    let expected = [
        "the value was 88, and is now 89",
        "called back with \"hello\", on the waiting thread: true",
        "my.IServerFoo runs as uid 0",
        "sent home, it is the local object: true",
    ];
    assert_eq!(start("freg", "client").lines(), expected);
    assert_eq!(
        start("freg", "client").lines()[0],
        "the value was 89, and is now 90"
    );
}

#[test]
fn media_player_is_released_when_its_client_dies() {
    let _world = World::new();
    let mut first = start("media_player", "client");
    assert_eq!(first.line(), "waiting for media.player");
    let server = start("media_player", "server");
    assert_eq!(server.line(), "created player 1 for uid 0");
    assert!(first.line().starts_with("playing on player 1"));
    let mut second = start("media_player", "client");
    assert_eq!(server.line(), "created player 2 for uid 0");
    second.line();
    assert!(second.line().starts_with("playing on player 2"));

    first.kill();
    assert_eq!(server.line(), "released player 1");
    second.kill();
    assert_eq!(server.line(), "released player 2");
}
