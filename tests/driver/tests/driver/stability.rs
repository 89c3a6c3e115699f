//! Which partition may call which binder.

use std::sync::mpsc;

use driver_tests::IPeer;
use driver_tests::features::BnHal;
use ferrobinder::{
    Binder, ExceptionCode, Parcel, ParcelReader, Remotable, Result, Stability, Status, Strong,
};
use ferrobinder_kernel::{Driver, Error};

use crate::support::{PATIENCE, World, assert_fails, built, callback, peer_program};
use crate::witness::{self, Hal, ask_for_status};

struct Marked(Stability);

impl Remotable for Marked {
    fn descriptor(&self) -> &str {
        "features.IMarked"
    }

    fn on_transact(&self, _: u32, _: &mut ParcelReader<'_>, _: &mut Parcel) -> Result<()> {
        Err(Status::unknown_transaction())
    }

    fn stability(&self) -> Stability {
        self.0
    }
}

fn vendor_world() -> World {
    let driver = Driver::builder().stability(Stability::Vendor).open();
    World::around(
        || built("ferrobinder").arg("servicemanager").into(),
        driver.unwrap(),
    )
}

#[test]
fn peer_sees_what_each_binder_is_marked_with() {
    let world = World::new();
    let (_process, witness) = witness::start(&world);
    let seen = |binder: Binder| witness.stability_of(&binder).unwrap();
    assert_eq!(seen(callback(|| {}).into()), "System");
    assert_eq!(seen(BnHal::new_binder(Hal).into()), "Vintf");
    assert_eq!(
        seen(BnHal::builder(Hal).restrict(|_| true).build().into()),
        "Vintf"
    );
    assert_eq!(
        seen(
            BnHal::builder(Hal)
                .stability(Stability::Local)
                .build()
                .into()
        ),
        "System"
    );
    assert_eq!(seen(Binder::new(Marked(Stability::Vendor))), "Vendor");
    assert_eq!(
        seen(Binder::new_restricted(Marked(Stability::Vintf), |_| true)),
        "Vintf"
    );
}

#[test]
fn proxy_keeps_the_stability_that_it_arrived_with() {
    let world = World::new();
    let (_process, witness) = witness::start(&world);
    let (_other_process, other) = world.peer();
    for stability in [Stability::Vendor, Stability::System, Stability::Vintf] {
        let binder = witness.new_binder(&format!("{stability:?}"), None).unwrap();
        assert_eq!(binder.stability(), stability);
        other.hold(Some(&binder)).unwrap();
        drop(binder);
        assert_eq!(other.held().unwrap().unwrap().stability(), stability);
    }
}

#[test]
fn system_process_holds_a_vendors_binder_but_cannot_call_it() {
    let world = World::new();
    let (_process, witness) = witness::start(&world);
    let vendors = witness.new_binder("Vendor", None).unwrap();
    let refusal = "a system process cannot call a binder of vendor stability";
    assert_fails(
        ask_for_status(&vendors, 0),
        ExceptionCode::Security,
        refusal,
    );
    let oneway = vendors.transact_oneway(1, |_| Ok(()));
    assert_fails(oneway, ExceptionCode::Security, refusal);
    assert_eq!(vendors.descriptor().unwrap(), "features.IFailing");
    ask_for_status(&witness.new_binder("Vintf", None).unwrap(), 0).unwrap();
}

#[test]
fn vendor_process_on_the_systems_device_works_with_the_manager_but_not_its_services() {
    let mut world = vendor_world();
    let (_process, peer) = world.peer();
    let refusal = "a vendor process cannot call a binder of system stability";
    assert_fails(peer.echo(b""), ExceptionCode::Security, refusal);

    // To the driver, a second connection is another process.
    let system = Driver::open().unwrap().service_manager().unwrap();
    let (sender, added) = mpsc::channel();
    let watch = world
        .manager()
        .watch("own", move |_| sender.send(()).unwrap());
    world.manager().add("own", callback(|| {})).unwrap();
    added.recv_timeout(PATIENCE).unwrap();
    assert_eq!(system.get("own").unwrap().stability(), Stability::Vendor);
    drop(watch);
    world.context_manager.kill();
}

#[test]
fn stability_crosses_in_each_layout_that_has_it() {
    for (api_level, expected) in [
        (29, Stability::Local),
        (30, Stability::Vintf),
        (31, Stability::Vintf),
    ] {
        let start = || {
            peer_program()
                .arg("context")
                .env("FERROBINDER_API", api_level.to_string())
                .into()
        };
        let open = || Driver::builder().api_level(api_level).open().unwrap();
        let peer_of = |driver: &Driver| -> Strong<dyn IPeer> {
            driver.context_object().unwrap().into_interface().unwrap()
        };
        let world = World::around(start, open());
        let peer = peer_of(&world.driver);
        peer.hold(Some(BnHal::new_binder(Hal).as_binder())).unwrap();
        assert_eq!(
            peer_of(&open()).held().unwrap().unwrap().stability(),
            expected
        );
        peer.hold(None).unwrap();
    }
}

#[test]
fn binder_with_no_known_stability_or_a_changed_one_is_refused() {
    // This release writes no word after a binder, so the test can write its own.
    let old = Driver::builder().api_level(29).open().unwrap();
    let world = World::around(|| peer_program().arg("context").into(), old);
    let peer = world.driver.context_object().unwrap();
    let send_with = |words: &[i32]| {
        let binder = callback(|| {});
        let write = |data: &mut Parcel| {
            words.iter().try_for_each(|&word| {
                data.write(&binder)?;
                data.write(&word)
            })
        };
        peer.transact(1, write, |reply| reply.read_exception())
    };
    let refused = ExceptionCode::BadParcelable;
    assert_fails(
        send_with(&[0]),
        refused,
        "no stability that this release has",
    );
    assert_fails(
        send_with(&[0x0f]),
        refused,
        "no stability that this release has",
    );
    assert_fails(send_with(&[0x03, 0x3f]), refused, "with another stability");
}

#[test]
fn process_cannot_be_vintf_stable() {
    let error = Driver::builder()
        .stability(Stability::Vintf)
        .open()
        .unwrap_err();
    assert!(matches!(error, Error::BadSetting(_)), "{error}");
}
