//! A program's own panic hook and logger. They belong to the process, so there is one test.

use std::panic;
use std::sync::Mutex;

use ferrobinder::{Binder, Parcel, ParcelReader, Remotable, Result};

static HEARD: Mutex<Vec<&str>> = Mutex::new(Vec::new());

struct Panicking;

impl Remotable for Panicking {
    fn descriptor(&self) -> &str {
        "Panicking"
    }

    fn on_transact(&self, _: u32, _: &mut ParcelReader, _: &mut Parcel) -> Result<()> {
        panic!("provoked by a test")
    }
}

impl log::Log for Panicking {
    fn enabled(&self, _: &log::Metadata<'_>) -> bool {
        true
    }

    fn log(&self, _: &log::Record<'_>) {
        panic!("provoked by a test")
    }

    fn flush(&self) {}
}

/// The hooks that a method's panic runs, and whether its caller gets the place.
fn provoke() -> (Vec<&'static str>, bool) {
    let result = Binder::new(Panicking).transact(1, |_| Ok(()), |reply| reply.read_exception());
    let has_place = result.is_err_and(|status| status.message().contains("panic_hooks.rs:"));
    (std::mem::take(&mut HEARD.lock().unwrap()), has_place)
}

#[test]
fn hooks_run_once_whenever_they_are_set_and_the_place_still_arrives() {
    let hear = |name| HEARD.lock().unwrap().push(name);
    let default = panic::take_hook();
    panic::set_hook(Box::new(move |_| hear("before")));
    let before = provoke();

    panic::set_hook(Box::new(move |_| hear("after")));
    let after = provoke();

    let earlier = panic::take_hook();
    panic::set_hook(Box::new(move |panic| {
        hear("chained");
        earlier(panic);
    }));
    let chained = provoke();

    panic::set_hook(Box::new(move |_| hear("last")));
    log::set_logger(&Panicking).unwrap();
    log::set_max_level(log::LevelFilter::Error);
    let with_bad_logger = provoke();
    log::set_max_level(log::LevelFilter::Off);
    panic::set_hook(default);

    assert_eq!(before, (vec!["before"], true));
    assert_eq!(after, (vec!["after"], true));
    assert_eq!(chained, (vec!["chained", "after"], true));
    assert_eq!(with_bad_logger, (vec!["last", "last"], true));
}
