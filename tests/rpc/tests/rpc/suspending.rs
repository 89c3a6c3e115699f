//! Streams and cancellation.

use ferrobinder::asynchronous::{AsyncClient, DefaultRuntime};
use ferrobinder::{Result, Stream, TransportError};
use rpc_tests::IHubAsync;

use crate::support::*;

#[test]
fn streams_flow_both_ways() {
    for pair in Pair::both() {
        let numbers: Result<Vec<i32>> = pair.hub.count(5000).unwrap().items().collect();
        assert_eq!(numbers, Ok(Vec::from_iter(0..5000)));
        assert_eq!(
            pair.hub.sum(&Stream::new((1..=5000).map(Ok))),
            Ok(12_502_500)
        );
    }
}

#[test]
fn reader_that_leaves_stops_the_producer() {
    let pair = Pair::tcp();
    let mut items = pair.hub.count(i32::MAX).unwrap().items();
    assert_eq!(items.next(), Some(Ok(0)));
    assert_eq!(pair.local.multipliers(), Ok(1));
    drop(items);
    until(|| pair.local.multipliers() == Ok(0));
}

#[test]
fn end_of_the_session_stops_the_producer_and_fails_the_reader() {
    let pair = Pair::unix();
    let mut items = pair.hub.count(i32::MAX).unwrap().items();
    assert_eq!(items.next(), Some(Ok(0)));
    drop(pair.session);
    assert_fails(items.last().unwrap(), TransportError::DeadObject, "");
    until(|| pair.local.multipliers() == Ok(0));
}

#[test]
fn calls_that_hold_every_connection_are_cancelled() {
    for address in [None, Some(loopback())] {
        let pair = Pair::at(address, [limits(|it| it.threads = 4), limits(|_| ())]);
        let runtime = DefaultRuntime::handle().unwrap();
        let client = AsyncClient::new(pair.hub.clone(), DefaultRuntime);
        // Agrees on cancellation while a connection is free.
        let triple = runtime.block_on(client.new_multiplier(3)).unwrap();
        assert_eq!(triple.apply(2), Ok(6));
        let calls = Vec::from_iter((0..10).map(|_| {
            let client = client.clone();
            runtime.spawn(async move { client.hold().await })
        }));
        until(|| pair.local.multipliers() == Ok(1 + 3));
        calls.iter().for_each(|call| call.abort());
        until(|| pair.hub.multipliers() == Ok(1));
    }
}
