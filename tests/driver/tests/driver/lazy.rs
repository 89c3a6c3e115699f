//! Services that are started on demand, and end when they are unused.

use std::path::Path;
use std::sync::mpsc;

use ferrobinder::{ExceptionCode, Status};
use ferrobinder_kernel::LazyServices;

use crate::command::ferrobinder;
use crate::support::{PATIENCE, Process, World, assert_fails, built, callback, until};

const QUICKLY: &str = "--idle=0.05";
const PROGRAM: &str = env!("CARGO_BIN_EXE_lazy-peer");

/// Returns once the manager has counted clients twice: by then it has judged every other service.
fn outlast_a_count(world: &World, api_level: u32) {
    let (sender, unused) = mpsc::channel();
    let lazy = LazyServices::with_exit(&world.manager(), move || sender.send(()).unwrap()).unwrap();
    lazy.add("clock", callback(|| {})).unwrap();
    ferrobinder(&["--api", &api_level.to_string(), "check", "clock"]);
    unused.recv_timeout(PATIENCE).unwrap();
}

#[test]
fn process_is_started_for_a_client_and_exits_after_the_last_of_any_of_its_services() {
    for api_level in [30, 36] {
        let rules = ["a", "b"].map(|it| format!("--start=lazy.{it}={PROGRAM}"));
        let mut world = World::of_release(api_level, &[QUICKLY, &rules[0], &rules[1]]);
        let manager = world.manager();
        for _ in 0..2 {
            assert_eq!(manager.check("lazy.a").unwrap(), None);
            let a = manager.wait("lazy.a", PATIENCE).unwrap();
            let b = manager.get("lazy.b").unwrap();
            let process = Path::new("/proc").join(world.context_manager.line());
            drop(a);
            outlast_a_count(&world, api_level);
            b.ping().unwrap();
            assert_eq!(manager.list().unwrap(), ["lazy.a", "lazy.b", "manager"]);

            drop(b);
            until("it has exited", || !process.exists());
            assert_eq!(manager.list().unwrap(), ["manager"]);
        }
        world.context_manager.kill();
    }
}

#[test]
fn keep_alive_defers_the_exit_until_it_is_dropped() {
    let mut world = World::of_release(36, &[QUICKLY]);
    let (manager, (sender, unused)) = (world.manager(), mpsc::channel());
    let lazy = LazyServices::with_exit(&manager, move || sender.send(()).unwrap()).unwrap();
    let busy = lazy.keep_alive();
    let service = callback(|| {});
    for name in ["ours", "ours.alias"] {
        lazy.add(name, service.clone()).unwrap();
        assert_eq!(ferrobinder(&["check", name]).0, 0);
    }
    outlast_a_count(&world, 36);
    assert_eq!(manager.list().unwrap(), ["manager", "ours", "ours.alias"]);

    drop(busy);
    unused.recv_timeout(PATIENCE).unwrap();
    assert_eq!(manager.list().unwrap(), ["manager"]);
    world.context_manager.kill();
}

#[test]
fn lazy_service_of_rsbinder_exits_after_its_client() {
    let mut world = World::of_release(36, &[QUICKLY]);
    let server = Process::from(built("rsbinder-peer").arg("lazy"));
    assert_eq!(server.line(), "ready");
    let service = world.manager().get("rsbinder").unwrap();
    outlast_a_count(&world, 36);
    service.ping().unwrap();

    drop(service);
    let status = format!("/proc/{}/status", server.id());
    until("it has exited", || {
        std::fs::read_to_string(&status).unwrap().contains("zombie")
    });
    assert_eq!(world.manager().list().unwrap(), ["manager"]);
    world.context_manager.kill();
}

#[test]
fn android_10_has_no_lazy_services() {
    let world = World::of_release(29, &[]);
    let lazy = LazyServices::new(&world.manager()).map_err(Status::from);
    assert_fails(lazy, ExceptionCode::UnsupportedOperation, "before API 30");
}
