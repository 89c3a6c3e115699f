//! Panics outside a method's body stay as harmless as those inside it.

use std::sync::Arc;

use ferrobinder::{Binder, ExceptionCode, Parcel, ParcelReader, Remotable, Result, Status};

const FAIL: u32 = 1;
const PANIC: u32 = 2;

/// Panics when dropped, and when asked for its name.
#[derive(Default)]
struct Fragile(Arc<()>);

impl Drop for Fragile {
    fn drop(&mut self) {
        panic!("provoked by a test");
    }
}

impl Remotable for Fragile {
    fn descriptor(&self) -> &str {
        panic!("no name");
    }

    fn on_transact(&self, code: u32, _: &mut ParcelReader, reply: &mut Parcel) -> Result<()> {
        let another = Binder::new(Self(Arc::clone(&self.0)));
        match code {
            FAIL => reply.write(&another).and(Err(Status::security("refused"))),
            PANIC => panic!("in the method"),
            _ => Err(Status::unknown_transaction()),
        }
    }
}

/// Returns the error of one call, after checking that every service it made is gone.
fn failure_of(code: u32) -> Status {
    let witness = Arc::new(());
    let binder = Binder::new(Fragile(Arc::clone(&witness)));
    let result = binder.transact(code, |_| Ok(()), |reply| reply.read_exception());
    drop(binder);
    assert_eq!(Arc::strong_count(&witness), 1);
    result.unwrap_err()
}

#[test]
fn panic_in_dropping_a_half_written_reply_leaves_the_services_error() {
    assert_eq!(failure_of(FAIL).kind(), ExceptionCode::Security.into());
}

#[test]
fn panic_in_a_drop_while_a_method_unwinds_does_not_abort() {
    let status = failure_of(PANIC);
    assert!(
        status
            .message()
            .starts_with("Rust panicked: in the method [")
    );
}

#[test]
fn panic_in_the_descriptor_does_not_escape_while_an_error_is_reported() {
    assert!(failure_of(99).message().ends_with("no method with code 99"));
}

#[test]
fn several_panicking_destructors_in_one_parcel_do_not_abort() {
    let binder = Binder::new(Fragile::default());
    let cargo = [(); 2].map(|()| Binder::new(Fragile::default()));
    let weak = cargo.each_ref().map(Binder::downgrade);
    let sent = binder.transact_oneway(FAIL, move |data| data.write(&cargo[..]));
    assert_eq!(sent, Ok(()));
    assert!(weak.iter().all(|it| it.upgrade().is_none()));
}
