//! A binder's extension, and a native service's status.

use driver_tests::features::BnHal;
use ferrobinder::{Binder, ExceptionCode, Parcel, TransportError};

use crate::support::gbinder::{Gbinder, SYSTEM_STABILITY};
use crate::support::{World, callback};
use crate::witness::{self, Hal, ask_for_status};

#[test]
fn peer_finds_our_extension() {
    let world = World::new();
    let (_process, witness) = witness::start(&world);
    let extension: Binder = callback(|| {}).into();
    let extended = || BnHal::builder(Hal).extension(extension.clone());
    let found_in = |service: Binder| witness.extension_of(&service).unwrap();
    assert_eq!(found_in(extended().build().into()), Some(extension.clone()));
    assert_eq!(
        found_in(extended().restrict(|_| false).build().into()),
        None
    );
    assert_eq!(found_in(BnHal::new_binder(Hal).into()), None);
}

#[test]
fn we_find_a_peers_extension() {
    let world = World::new();
    let (_process, witness) = witness::start(&world);
    let extension = witness.new_binder("Vintf", None).unwrap();
    let extended = witness.new_binder("Vintf", Some(&extension)).unwrap();
    assert_eq!(extension.extension().unwrap(), None);
    assert_eq!(extended.extension().unwrap(), Some(extension));
}

#[test]
fn peers_status_is_kept_as_a_number() {
    let world = World::new();
    let (_process, witness) = witness::start(&world);
    let binder = witness.new_binder("System", None).unwrap();
    for (status_t, kind) in [
        (-22, TransportError::Failed.into()),
        (-1, ExceptionCode::Security.into()),
        (i32::MIN + 8, ExceptionCode::NullPointer.into()),
    ] {
        let status = ask_for_status(&binder, status_t).unwrap_err();
        assert_eq!((status.status_t(), status.kind()), (Some(status_t), kind));
    }
    let (_other_process, other) = world.peer();
    assert_eq!(other.fail(7, "why").unwrap_err().status_t(), None);
}

#[test]
fn status_of_zero_is_an_empty_reply() {
    let world = World::new();
    let gbinder = Gbinder::of_release(36);
    // It answers each call with that status.
    let process = gbinder.peer(&["add", "theirs", SYSTEM_STABILITY]);
    assert_eq!(process.line(), "status 0");
    let write = |data: &mut Parcel| {
        data.write_interface_token("vendor.example.thermostat.IThermostatCallback")?;
        data.write(&7)
    };
    let theirs = world.manager().get("theirs").unwrap();
    let has_data = theirs.transact(1, write, |reply| Ok(reply.has_more_data()));
    assert_eq!(has_data, Ok(false));
    assert_eq!(process.line(), "call 1 with 7");
}
