//! What a daemon's caller learns of a panic.

use crate::support::World;

#[test]
fn place_of_a_panic_reaches_only_the_same_uid() {
    let world = World::new();
    let (_own_process, own) = world.peer();
    let (_strangers_process, stranger) = world.peer_with("stranger", &["1002"]);
    let [to_own, to_stranger] = [own, stranger].map(|peer| peer.zeros(-1).unwrap_err());
    assert_eq!(to_stranger.message(), "Rust panicked: capacity overflow");
    let place = to_own.message().strip_prefix(to_stranger.message());
    assert!(place.is_some_and(|it| it.contains(".rs:")), "{to_own}");
}
