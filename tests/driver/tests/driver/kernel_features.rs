//! What only some kernels have. Where this one lacks a feature, the test is of the error.

use std::fs;
use std::path::Path;
use std::sync::{Mutex, mpsc};

use driver_tests::{BnCallback, ICallback};
use ferrobinder::{Binder, Caller, ExceptionCode, Result};
use ferrobinder_kernel::Error;

use crate::support::kernel::set_frozen;
use crate::support::{PATIENCE, World, assert_fails, callback};

fn kernel_version() -> Vec<u32> {
    let release = fs::read_to_string("/proc/sys/kernel/osrelease").unwrap();
    release.split('.').map_while(|it| it.parse().ok()).collect()
}

struct ContextReporter(mpsc::Sender<Result<String>>);

impl ICallback for ContextReporter {
    fn run(&self) -> Result<()> {
        self.0.send(Caller::current().security_context()).unwrap();
        Ok(())
    }
}

#[test]
fn binder_that_requests_it_learns_its_callers_context() {
    let world = World::new();
    let (process, peer) = world.peer();
    let (sender, contexts) = mpsc::channel();
    let builder = || BnCallback::builder(ContextReporter(sender.clone()));
    assert!(
        peer.call_back(&builder().request_security_context().build())
            .unwrap()
    );
    assert!(peer.call_back(&builder().build()).unwrap());
    let [requested, unrequested] = [(); 2].map(|()| contexts.try_recv().unwrap());

    assert_fails(unrequested, ExceptionCode::Security, "requests one");
    if !Path::new("/sys/fs/selinux").exists() {
        eprintln!("this kernel runs no SELinux, so only the error is tested");
        return assert_fails(requested, ExceptionCode::Security, "SELinux");
    }
    let expected = fs::read_to_string(format!("/proc/{}/attr/current", process.id())).unwrap();
    assert_eq!(requested.unwrap(), expected.trim_end_matches('\0'));
    assert!(Caller::current().security_context().is_err());
}

#[test]
fn binder_that_inherits_realtime_priority_can_be_called() {
    let world = World::new();
    let (_process, peer) = world.peer();
    let (sender, _contexts) = mpsc::channel();
    let builder = BnCallback::builder(ContextReporter(sender)).inherit_realtime_priority();
    assert!(peer.call_back(&builder.build()).unwrap());
}

#[test]
fn watchers_hear_of_freezing_in_order() {
    let world = World::new().provoking(&["unknown command", "returned -22"]);
    let (process, peer) = world.peer();
    let watch = || {
        let (sender, states) = mpsc::channel();
        let tell = move |is_frozen| sender.send(is_frozen).unwrap();
        let watch = world.driver.watch_freezing(peer.as_binder(), tell);
        (watch, move || states.recv_timeout(PATIENCE).ok())
    };
    let (first, next_of_first) = watch();
    if kernel_version() < vec![6, 12] {
        eprintln!("this kernel has no freeze notifications, so only the error is tested");
        let error = first.unwrap_err();
        assert!(matches!(error, Error::Unsupported { .. }), "{error}");
        return assert_eq!(peer.echo(b"alive").unwrap(), b"alive");
    }
    assert_eq!(next_of_first(), Some(false));
    set_frozen(process.id(), true);
    assert_eq!(next_of_first(), Some(true));
    let (second, next_of_second) = watch();
    assert_eq!(next_of_second(), Some(true));
    drop(first.unwrap());
    set_frozen(process.id(), false);
    assert_eq!((next_of_second(), next_of_first()), (Some(false), None));
    drop(second);
    let (_third, next_of_third) = watch();
    assert_eq!(next_of_third(), Some(false));
}

#[test]
fn own_binder_and_the_context_object_cannot_be_watched_for_freezing() {
    let world = World::new();
    let manager = world.driver.context_object().unwrap();
    let error = world.driver.watch_freezing(&manager, |_| {}).unwrap_err();
    assert!(error.to_string().contains("context object"), "{error}");
    let own: Binder = callback(|| {}).into();
    let error = world.driver.watch_freezing(&own, |_| {}).unwrap_err();
    assert!(
        error.to_string().contains("no proxy from this driver"),
        "{error}"
    );
}

static WARNINGS: Mutex<Vec<String>> = Mutex::new(Vec::new());

struct Recorder;

impl log::Log for Recorder {
    fn enabled(&self, _: &log::Metadata<'_>) -> bool {
        true
    }

    fn log(&self, record: &log::Record<'_>) {
        WARNINGS.lock().unwrap().push(record.args().to_string());
    }

    fn flush(&self) {}
}

#[test]
fn flood_of_oneway_calls_is_logged_once_unless_detection_is_off() {
    log::set_logger(&Recorder).unwrap();
    log::set_max_level(log::LevelFilter::Warn);
    let world = World::new().provoking(&["spamming oneway"]);
    let warnings_of_flood = |name| {
        let (_process, peer) = world.peer_with(name, &[]);
        // The first never returns, so the others stay in the buffer and nearly fill it.
        (0..30).for_each(|_| peer.meet_oneway(&[0; 16 << 10]).unwrap());
        let mut warnings = WARNINGS.lock().unwrap();
        (warnings.drain(..))
            .filter(|it| it.contains("with oneway calls"))
            .count()
    };
    assert_eq!(warnings_of_flood("first"), 1);
    world.driver.detect_oneway_spam(false).unwrap();
    assert_eq!(warnings_of_flood("second"), 0);
}
