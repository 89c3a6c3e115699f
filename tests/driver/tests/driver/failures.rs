//! Each way for a call or a connection to fail has its own error, and does no lasting harm.

use std::io::{self, Read};
use std::os::fd::AsFd;

use driver_tests::IPeer;
use ferrobinder::{Binder, ExceptionCode, Interface, Parcel, TransportError};
use ferrobinder_kernel::{Driver, Error, Marker};

use crate::support::kernel::{self, CALLS_TO_THE_DEAD, Holdings, NO_ROOM};
use crate::support::{Process, World, assert_fails, callback, peer_program, until};

#[test]
fn oversized_call_names_its_size_and_the_next_call_works() {
    let world = World::new().provoking(NO_ROOM);
    let (_process, peer) = world.peer();
    assert_fails(
        peer.echo(&vec![0; 2_000_000]),
        TransportError::TooLarge,
        "a call of 20000",
    );
    assert_eq!(peer.echo(b"next").unwrap(), b"next");
}

#[test]
fn oversized_reply_names_its_size_and_the_largest_that_fits_arrives() {
    let world = World::new();
    let (_process, peer) = world.peer();
    assert_fails(
        peer.zeros(2_000_000),
        TransportError::TooLarge,
        "the reply has 2000008 bytes",
    );
    assert_eq!(peer.zeros(1_040_376).unwrap().len(), 1_040_376);
    assert_fails(
        peer.zeros(1_040_377),
        TransportError::TooLarge,
        "at most 1040384",
    );
}

#[test]
fn reply_that_finds_the_buffer_in_use_is_told_from_an_oversized_call() {
    let world = World::new().provoking(NO_ROOM);
    let (process, peer) = world.peer_with("peer", &["0", "0"]);
    let zeros = 2;
    let while_reading_another = peer.as_binder().call(
        <dyn IPeer>::DESCRIPTOR,
        zeros,
        |data| data.write(&600_000),
        |_| peer.zeros(600_000),
    );
    assert_fails(
        while_reading_another,
        TransportError::TooLarge,
        "the reply does not fit",
    );
    assert_eq!(peer.zeros(3).unwrap(), [0; 3]);
    Holdings::await_in(process.id(), Holdings::ONE_SERVICE);
}

#[test]
fn refused_call_leaks_none_of_its_binders() {
    let world = World::new().provoking(NO_ROOM);
    let (_process, peer) = world.peer();
    let ours: Binder = callback(|| {}).into();
    let weak = ours.downgrade();
    let write = move |data: &mut Parcel| {
        data.write(&ours)?;
        data.write(&vec![0_u8; 2_000_000])
    };
    assert_fails(
        peer.as_binder().transact(1, write, |_| Ok(())),
        TransportError::TooLarge,
        "",
    );
    assert!(weak.upgrade().is_none());
}

#[test]
fn full_oneway_buffer_is_not_death() {
    let world = World::new().provoking(NO_ROOM);
    let (_process, peer) = world.peer();
    let ballast = vec![0; 300_000];
    peer.meet_oneway(&ballast).unwrap();
    assert_fails(
        peer.meet_oneway(&ballast),
        TransportError::TooLarge,
        "let it catch up",
    );
    assert!(peer.meet(2, i32::MAX).unwrap());
    until("there is room", || peer.meet_oneway(&ballast).is_ok());
    assert!(peer.meet(2, i32::MAX).unwrap());
}

#[test]
fn frozen_peer_is_not_dead_and_gets_its_oneway_calls_later() {
    let world = World::new().provoking(&["/29202/", "frozen process"]);
    let (process, peer) = world.peer();
    kernel::set_frozen(process.id(), true);
    assert_fails(peer.echo(&[]), TransportError::Frozen, "thawed");
    peer.record_caller().unwrap();
    kernel::set_frozen(process.id(), false);
    until("the oneway call arrives", || {
        peer.recorded_caller().unwrap().is_some()
    });
}

#[test]
fn unknown_code_is_a_transport_error() {
    let world = World::new();
    let (_process, peer) = world.peer();
    let descriptor = <dyn IPeer>::DESCRIPTOR;
    let result = peer
        .as_binder()
        .call(descriptor, 999, |_| Ok(()), |_| Ok(()));
    assert_fails(result, TransportError::UnknownTransaction, "code 999");
}

#[test]
fn malformed_object_is_refused_and_those_around_it_are_released() {
    // This release's binders lack the stability word that the peer needs.
    let old = Driver::builder().api_level(29).open().unwrap();
    let world = World::around(|| peer_program().arg("context").into(), old);
    let (mut read_end, write_end) = io::pipe().unwrap();
    let write = move |data: &mut Parcel| {
        data.write(&write_end.as_fd())?;
        data.write(&callback(|| {}))?;
        data.write(&0x0c)?;
        data.write(&callback(|| {}))?;
        data.write(&write_end.as_fd())
    };
    let peer = world.driver.context_object().unwrap();
    let result = peer.transact(1, write, |reply| reply.read_exception());
    assert_fails(
        result,
        ExceptionCode::BadParcelable,
        "offset 52 is a binder with no stability",
    );
    assert_eq!(read_end.read(&mut [0]).unwrap(), 0);
    Holdings::await_in(world.context_manager.id(), Holdings::ONE_SERVICE);
}

#[test]
fn missing_service_manager_says_how_to_start_one() {
    let mut world = World::new().provoking(CALLS_TO_THE_DEAD);
    world.context_manager.kill();
    let error = world.driver.service_manager().unwrap_err();
    assert!(matches!(error, Error::NoServiceManager(_)), "{error}");
    assert!(error.to_string().contains("`ferrobinder servicemanager`"));
}

#[test]
fn second_context_manager_is_refused() {
    let world = World::new().provoking(&["already set", "returned -16"]);
    let error = world
        .driver
        .become_context_manager(callback(|| {}))
        .unwrap_err();
    assert!(matches!(error, Error::ContextManagerTaken(_)), "{error}");
    assert!(world.manager().check("manager").unwrap().is_some());
}

#[test]
fn wrong_marker_names_the_right_one() {
    let _world = World::new();
    let vendor = Driver::builder().marker(Marker::Vendor).open().unwrap();
    assert_eq!(
        vendor.service_manager().unwrap_err().to_string(),
        "the service manager expects the marker SYST, not VNDR; set the marker to SYST"
    );
}

#[test]
fn device_that_the_user_may_not_open_is_named() {
    let private = tempfile::NamedTempFile::new().unwrap();
    let mut stranger = peer_program();
    stranger
        .args(["service", "peer", "1234"])
        .env("FERROBINDER_DEVICE", private.path());
    let error = Process::from(&mut stranger).line();
    assert!(
        error.starts_with(&format!(
            "no permission to open {}",
            private.path().display()
        )),
        "{error}"
    );
}
