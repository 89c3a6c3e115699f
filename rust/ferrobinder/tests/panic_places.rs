//! A panic's place goes with that panic alone, and to no other uid.

use std::panic::{self, catch_unwind, resume_unwind};
use std::sync::Barrier;
use std::thread;

use ferrobinder::__transport::{self as transport, Transaction};
use ferrobinder::{Binder, Caller, Parcel, ParcelReader, Remotable, Result, Status};

struct Run<F>(F);

impl<F: Fn() -> Result<()> + Send + Sync + 'static> Remotable for Run<F> {
    fn descriptor(&self) -> &str {
        "Run"
    }

    fn on_transact(&self, _: u32, _: &mut ParcelReader, _: &mut Parcel) -> Result<()> {
        self.0()
    }
}

/// The error of `method`, as a caller gets it whose uid is `uid_offset` above this process's.
fn failure_for(uid_offset: u32, method: impl Fn() -> Result<()> + Send + Sync + 'static) -> Status {
    let transaction = Transaction {
        code: 1,
        oneway: false,
        caller: transport::caller(99, Caller::current().uid() + uid_offset),
    };
    let (binder, data, mut reply) = (Binder::new(Run(method)), Parcel::new(), Parcel::new());
    transport::serve(&binder, transaction, &mut data.reader(), &mut reply).unwrap();
    reply.reader().read_exception().unwrap_err()
}

fn line_of(method: impl Fn() -> Result<()> + Send + Sync + 'static) -> Option<u32> {
    let status = failure_for(0, method);
    let (_, place) = status.message().split_once("panic_places.rs:")?;
    place.split(':').next()?.parse().ok()
}

/// Runs a function when it is dropped.
struct Finally(fn());

impl Drop for Finally {
    fn drop(&mut self) {
        self.0();
    }
}

#[test]
fn own_uid_gets_the_line_of_any_payload() {
    assert_eq!(line_of(|| panic!("constant")), Some(line!()));
    assert_eq!(line_of(|| panic!("{:?}", Some(1))), Some(line!()));
    assert_eq!(line_of(|| panic::panic_any(7)), Some(line!()));
}

#[test]
fn another_uid_gets_only_the_message() {
    let status = failure_for(1, || panic!("in [the] method"));
    assert_eq!(status.message(), "Rust panicked: in [the] method");
}

#[test]
fn place_that_a_service_passes_on_or_quotes_reaches_no_other_uid() {
    let inner = failure_for(0, || panic!("inner"));
    assert!(inner.message().contains(".rs:"));
    let passed = inner.clone();
    let status = failure_for(1, move || Err(passed.clone()));
    assert_eq!(status.message(), "Rust panicked: inner");
    let status = failure_for(1, move || panic!("<{}>", inner.message()));
    assert_eq!(status.message(), "Rust panicked: <Rust panicked: inner>");
}

#[test]
fn resumed_panic_does_not_get_the_place_of_an_earlier_one() {
    let resume = || resume_unwind(Box::new("same"));
    assert!(line_of(|| panic!("same")).is_some());
    assert_eq!(line_of(resume), None);
    let after_another = move || {
        let _ = catch_unwind(|| panic!("other"));
        resume()
    };
    assert_eq!(line_of(after_another), None);
}

#[test]
fn panic_that_is_caught_and_resumed_keeps_its_place() {
    let line = line_of(|| resume_unwind(catch_unwind(|| panic!("again")).unwrap_err()));
    assert_eq!(line, Some(line!() - 1));
}

#[test]
fn panics_of_destructors_do_not_replace_the_place() {
    let line = line_of(|| {
        let _caught_by_itself = Finally(|| drop(catch_unwind(|| panic!("other"))));
        let _caught_by_a_call = Finally(|| assert!(line_of(|| panic!("same")).is_some()));
        panic!("same")
    });
    assert_eq!(line, Some(line!() - 2));
}

#[test]
fn panics_that_cannot_be_told_apart_get_no_place() {
    let line = line_of(|| {
        let _guard = Finally(|| drop(catch_unwind(|| panic::panic_any(1))));
        panic::panic_any(2)
    });
    assert_eq!(line, None);
}

#[test]
fn threads_that_unwind_at_once_keep_their_own_places() {
    static BOTH_UNWIND: Barrier = Barrier::new(2);
    let meet = || Finally(|| _ = BOTH_UNWIND.wait());
    let other = thread::spawn(move || {
        let line = line_of(move || {
            let _guard = meet();
            panic!("same")
        });
        assert_eq!(line, Some(line!() - 2));
    });
    let line = line_of(move || {
        let _guard = meet();
        panic!("same")
    });
    assert_eq!(line, Some(line!() - 2));
    other.join().unwrap();
}
