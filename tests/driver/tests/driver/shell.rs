//! `cmd NAME` and the news of a changed property. Google's own client is in `LibbinderChecks.java`.

use std::io::{self, Write};
use std::os::fd::AsFd;
use std::sync::mpsc;

use driver_tests::features::BnHal;
use ferrobinder::android::ResultReceiver;
use ferrobinder::{Binder, Parcel, Stability};
use ferrobinder_kernel::Driver;

use crate::support::{PATIENCE, World, built};
use crate::witness::Hal;

/// Sends what `cmd` does, and returns the exit code and the output.
fn cmd(service: &Binder, args: &[&str]) -> (i32, String) {
    let (sender, exit) = mpsc::channel();
    let receiver = ResultReceiver::new(move |code, _| {
        sender.send(code).unwrap();
        Ok(())
    });
    let (output, stream) = io::pipe().unwrap();
    let write = move |data: &mut Parcel| {
        (0..3).try_for_each(|_| data.write(&stream.as_fd()))?;
        data.write(args)?;
        data.write(&None::<Binder>)?;
        data.write(receiver.as_binder())
    };
    (service.transact(u32::from_be_bytes(*b"_CMD"), write, |_| Ok(()))).unwrap();
    (
        exit.recv_timeout(PATIENCE).unwrap(),
        io::read_to_string(output).unwrap(),
    )
}

#[test]
fn service_with_no_commands_and_the_manager_end_a_command_at_once() {
    let world = World::new();
    let (_process, peer) = world.peer();
    for service in [peer.as_binder(), &world.driver.context_object().unwrap()] {
        assert_eq!(cmd(service, &["help"]), (-38, String::new()));
        (service.transact(
            u32::from_be_bytes(*b"_SPR"),
            |_| Ok(()),
            |reply| {
                assert!(!reply.has_more_data());
                Ok(())
            },
        ))
        .unwrap();
    }
}

#[test]
fn vendors_service_answers_the_systems_shell() {
    let vendor = Driver::builder().stability(Stability::Vendor).open();
    let mut world = World::around(
        || built("ferrobinder").arg("servicemanager").into(),
        vendor.unwrap(),
    );
    let service = BnHal::builder(Hal)
        .stability(Stability::Local)
        .on_shell_command(|_, command| {
            write!(command.stdout, "{:?}", command.args)?;
            Ok(3)
        });
    world.manager().add("hal", service.build()).unwrap();
    let system = Driver::open().unwrap().service_manager().unwrap();
    let outcome = cmd(&system.get("hal").unwrap(), &["a", "é"]);
    assert_eq!(outcome, (3, r#"["a", "é"]"#.into()));
    drop(system);
    world.context_manager.kill();
}
