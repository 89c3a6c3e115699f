//! Both ends speak an older release's wire. Only Android 16's is checked against Google's code.

use std::io::{self, Write};

use driver_tests::IPeer;
use ferrobinder::{Binder, ParcelFileDescriptor, StatusKind, Strong};
use ferrobinder_kernel::Driver;

use crate::support::{World, assert_fails, built, callback, peer_program};

#[test]
fn objects_and_exceptions_cross_in_every_layout() {
    for api_level in [21, 23, 28, 29, 30, 31, 33, 37] {
        let start = || {
            peer_program()
                .arg("context")
                .env("FERROBINDER_API", api_level.to_string())
                .into()
        };
        let world = World::around(
            start,
            Driver::builder().api_level(api_level).open().unwrap(),
        );
        let peer: Strong<dyn IPeer> = world
            .driver
            .context_object()
            .unwrap()
            .into_interface()
            .unwrap();

        let ours: Binder = callback(|| {}).into();
        assert_eq!(peer.echo_binder(Some(&ours)).unwrap(), Some(ours));
        assert_eq!(peer.echo_binder(None).unwrap(), None);
        assert_eq!(
            peer.echo_binder(Some(peer.as_binder()))
                .unwrap()
                .unwrap()
                .descriptor()
                .unwrap(),
            "peer.IPeer"
        );

        let (read_end, mut write_end) = io::pipe().unwrap();
        write_end.write_all(b"text").unwrap();
        drop(write_end);
        assert_eq!(
            peer.read_all(&ParcelFileDescriptor::new(read_end)).unwrap(),
            "text"
        );
        assert_fails(peer.fail(7, "why"), StatusKind::ServiceSpecific(7), "why");
    }
}

#[test]
fn vendor_device_is_a_world_of_its_own_with_its_own_marker() {
    let system = World::new();
    let (_process, _) = system.peer();
    let start = || {
        built("ferrobinder")
            .args(["--device", "/dev/vndbinder", "servicemanager"])
            .into()
    };
    let vendor = World::around(
        start,
        Driver::builder().device("/dev/vndbinder").open().unwrap(),
    );
    assert!(format!("{:?}", vendor.driver).contains("marker: Vendor"));
    assert_eq!(vendor.manager().list().unwrap(), ["manager"]);
}
