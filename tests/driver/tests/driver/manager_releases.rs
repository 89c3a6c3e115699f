//! `ferrobinder --api N servicemanager` speaks as each release's own.

use ferrobinder::{Binder, ExceptionCode, Status};

use crate::support::gbinder::{Gbinder, SYSTEM_STABILITY};
use crate::support::{World, assert_fails, callback};

#[test]
fn libgbinder_adds_lists_and_finds_services_in_each_release_that_it_knows() {
    for api_level in [27, 28, 29, 30, 31, 33, 35, 36] {
        let mut world = World::of_release(api_level, &[]);
        let (manager, gbinder) = (world.manager(), Gbinder::of_release(api_level));
        manager.add("ours", callback(|| {})).unwrap();
        let theirs = gbinder.peer(&["add", "theirs", SYSTEM_STABILITY]);
        assert_eq!(theirs.line(), "status 0", "API {api_level}");

        let all = ["manager", "ours", "theirs"];
        assert_eq!(gbinder.tool("binder-list", &[]), all, "API {api_level}");
        assert_eq!(manager.list().unwrap(), all, "API {api_level}");
        let found = gbinder.tool("binder-list", &["ours"]);
        assert_eq!(found, ["ours"], "API {api_level}");
        manager.get("theirs").unwrap().ping().unwrap();
        // First, since the kernel complains of how libgbinder acknowledges the manager's death.
        drop(theirs);
        world.context_manager.kill();
    }
}

#[test]
fn each_release_has_its_own_number_of_methods() {
    for (api_level, count) in [(30, 9), (32, 12), (33, 13), (34, 14), (35, 15), (37, 16)] {
        let world = World::of_release(api_level, &[]);
        let manager = world.driver.context_object().unwrap();
        let call = |code| manager.call("android.os.IServiceManager", code, |_| Ok(()), |_| Ok(()));
        let is_known = |code| !call(code).is_err_and(|it| it.message().contains("no method"));
        assert!(is_known(count) && !is_known(count + 1), "API {api_level}");
    }
}

#[test]
fn old_manager_refuses_with_a_status_code() {
    let mut world = World::of_release(21, &[]);
    let (manager, service) = (world.manager(), Binder::from(callback(|| {})));
    let refusal = manager.add("", service.clone()).map_err(Status::from);
    assert_fails(refusal, ExceptionCode::Security, "refused ``");
    assert_eq!(manager.check("ours").unwrap(), None);
    manager.add("ours", service.clone()).unwrap();
    assert_eq!(manager.check("ours").unwrap(), Some(service));
    assert!(!manager.is_declared("a.IFoo/default").unwrap());
    world.context_manager.kill();
}
