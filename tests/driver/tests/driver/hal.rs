//! The sample HAL, from its declaration to its dump.

use ferrobinder::{ExceptionCode, Stability, Status, Strong};
use sample_hal::{IThermostat, NAME};

use crate::command::ferrobinder;
use crate::support::gbinder::{Gbinder, SYSTEM_STABILITY, VINTF_STABILITY};
use crate::support::kernel::CALLS_TO_THE_DEAD;
use crate::support::{Process, World, assert_fails, built};

const INTERFACE: &str = "vendor.example.thermostat.IThermostat";
const MANIFEST: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../sample-hal/manifest.xml");

fn declaring(api_level: u32) -> World {
    World::of_release(api_level, &["--vintf", MANIFEST])
}

fn start_hal(api_level: u32) -> Process {
    let hal = Process::from(built("thermostat-hal").env("FERROBINDER_API", api_level.to_string()));
    assert_eq!(hal.line(), format!("serving {NAME}"));
    hal
}

#[test]
fn hal_is_declared_started_called_by_libgbinder_and_dumped() {
    // Android 12 writes a binder's stability in a way of its own.
    for api_level in [31, 36] {
        let (world, gbinder) = (declaring(api_level), Gbinder::of_release(api_level));
        let manager = world.manager();
        assert!(manager.is_declared(NAME).unwrap());
        assert_eq!(manager.check(NAME).unwrap(), None);

        let _hal = start_hal(api_level);
        assert_eq!(manager.get(NAME).unwrap().stability(), Stability::Vintf);
        let listener = gbinder.peer(&["register", NAME, VINTF_STABILITY]);
        assert_eq!(listener.line(), "status 0");
        let call = |line: &str| {
            let args = ["--aidl", NAME].into_iter().chain(line.split(' '));
            let reply = gbinder.tool("binder-call", &args.collect::<Vec<_>>());
            reply.concat().trim().to_owned()
        };
        assert_eq!(call("2 23 reply i32"), "0");
        assert_eq!(listener.line(), "call 1 with 23");
        assert_eq!(call("1 reply i32 i32"), "0 23");
        let refusal = call("2 99 reply i32 s16 i32 i32");
        assert_eq!(refusal, r#"-8 "99 is not in 5..=30"U 0 1"#);

        let dump = ferrobinder(&["--api", &api_level.to_string(), "dump", NAME]);
        assert_eq!(dump, (0, "target: 23\ncallbacks: 1\n".into()));
    }
}

#[test]
fn monitor_registers_its_callback_with_each_new_hal() {
    let world = declaring(36).provoking(CALLS_TO_THE_DEAD);
    let monitor = Process::from(&mut built("thermostat-monitor"));
    for target in [21, 22] {
        let _hal = start_hal(36);
        assert_eq!(monitor.line(), "connected; the target is 20");
        let hal: Strong<dyn IThermostat> =
            world.manager().get(NAME).unwrap().into_interface().unwrap();
        assert_eq!(hal.get_interface_version().unwrap(), 1);
        hal.set_target(target).unwrap();
        assert_eq!(monitor.line(), format!("the target is now {target}"));
    }
}

#[test]
fn undeclared_hal_is_refused_and_not_waited_for() {
    let _world = World::of_release(36, &["--vintf", "no-hals.xml"]);
    let hal = built("thermostat-hal").output().unwrap();
    let error = String::from_utf8(hal.stderr).unwrap();
    assert!(
        error.starts_with("IllegalArgumentException") && error.contains("no manifest declares it"),
        "{error}"
    );
    let monitor = Process::from(&mut built("thermostat-monitor"));
    assert_eq!(monitor.lines(), ["this device has no thermostat"]);
}

#[test]
fn manager_that_has_no_manifest_takes_any_hal() {
    let world = World::new();
    let _hal = start_hal(36);
    assert!(!world.manager().is_declared(NAME).unwrap());
}

#[test]
fn only_a_vintf_stable_service_needs_a_declaration() {
    let (world, gbinder) = (declaring(36), Gbinder::of_release(36));
    let other = format!("{INTERFACE}/other");
    for (name, stability, is_added) in [
        (&other[..], VINTF_STABILITY, false),
        (&other, SYSTEM_STABILITY, true),
        (NAME, VINTF_STABILITY, true),
    ] {
        let peer = gbinder.peer(&["add", name, stability]);
        // libgbinder does not read the exception.
        assert_eq!(peer.line(), "status 0");
        let found = world.manager().check(name).unwrap();
        assert_eq!(found.is_some(), is_added, "{name} with {stability}");
    }
}

#[test]
fn declared_instances_are_listed_from_android_12() {
    for api_level in [30, 31, 35, 36] {
        let world = declaring(api_level);
        let manager = world.manager();
        assert!(manager.is_declared(NAME).unwrap());
        assert!(!manager.is_declared(INTERFACE).unwrap());
        let instances = manager.declared_instances(INTERFACE).map_err(Status::from);
        match api_level {
            30 => assert_fails(instances, ExceptionCode::UnsupportedOperation, "lacks"),
            _ => assert_eq!(instances.unwrap(), ["default"]),
        }
    }
}

#[test]
fn rsbinder_reads_the_declarations() {
    let _world = declaring(36);
    let ask = |name| Process::from(built("rsbinder-peer").args(["declared", name])).lines();
    assert_eq!(ask(INTERFACE), [r#"["default"]"#, "true"]);
    assert_eq!(ask("vendor.example.IOther"), ["[]", "false"]);
}
