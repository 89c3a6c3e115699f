//! A hand-written service, called from the same library.

use std::io::{Read, Write};
use std::sync::Arc;

use ferrobinder::{
    Binder, Caller, ExceptionCode, Parcel, ParcelReader, Remotable, Result, Status, TransportError,
};

const DESCRIPTOR: &str = "test.Tools";
const CALLER_PID: u32 = 1;
const FAIL_HALFWAY: u32 = 2;
const PANIC: u32 = 3;
const PANIC_WITH_A_BOMB: u32 = 4;
const CALL_MISSING_METHOD: u32 = 5;
const MISSING: u32 = 99;

#[derive(Default)]
struct Tools {
    holders: Arc<()>,
}

struct Bomb;

impl Drop for Bomb {
    fn drop(&mut self) {
        panic!("a second panic");
    }
}

impl Remotable for Tools {
    fn descriptor(&self) -> &str {
        DESCRIPTOR
    }

    fn on_transact(&self, code: u32, data: &mut ParcelReader, reply: &mut Parcel) -> Result<()> {
        data.enforce_interface(DESCRIPTOR)?;
        reply.write_no_exception();
        match code {
            CALLER_PID => reply.write(&Caller::current().pid().unwrap()),
            FAIL_HALFWAY => {
                reply.write("half a reply")?;
                Err(Status::service_specific(7, "stopped"))
            }
            PANIC => panic!("index {} is out of range", data.read::<i32>()?),
            PANIC_WITH_A_BOMB => std::panic::panic_any(Bomb),
            CALL_MISSING_METHOD => call(&tools(), MISSING).map(drop),
            _ => Err(Status::unknown_transaction()),
        }
    }

    fn on_dump(&self, out: &mut dyn Write, args: &[String]) -> Result<()> {
        Ok(write!(out, "args: {}", args.join(" "))?)
    }
}

fn tools() -> Binder {
    Binder::new(Tools::default())
}

fn call(binder: &Binder, code: u32) -> Result<u32> {
    binder.call(
        DESCRIPTOR,
        code,
        |data| data.write(&9),
        |reply| reply.read(),
    )
}

#[test]
fn caller_outside_a_transaction_is_this_process() {
    assert_eq!(call(&tools(), CALLER_PID), Ok(std::process::id()));
}

#[test]
fn error_replaces_a_half_written_reply() {
    let expected = Status::service_specific(7, "stopped");
    assert_eq!(call(&tools(), FAIL_HALFWAY), Err(expected));
}

#[test]
fn panic_arrives_with_its_message_and_the_service_lives_on() {
    let binder = tools();
    for (code, message) in [
        (PANIC, "index 9 is out of range"),
        (PANIC_WITH_A_BOMB, "(no message)"),
    ] {
        let status = call(&binder, code).unwrap_err();
        let expected = format!("IllegalStateException: Rust panicked: {message} [Rust source: ");
        assert!(status.to_string().starts_with(&expected), "{status}");
    }
    assert!(call(&binder, CALLER_PID).is_ok());
}

#[test]
fn unknown_code_names_the_service_and_the_code() {
    let message = "`test.Tools` has no method with code 99";
    let expected = Status::new(TransportError::UnknownTransaction, message);
    assert_eq!(call(&tools(), MISSING), Err(expected));
}

#[test]
fn unknown_code_of_a_nested_call_is_not_mistaken_for_the_outer_one() {
    let status = call(&tools(), CALL_MISSING_METHOD).unwrap_err();
    assert_eq!(status.kind(), ExceptionCode::IllegalState.into());
}

#[test]
fn wrong_token_is_a_security_exception_that_names_both_interfaces() {
    let result = tools().call("test.Other", CALLER_PID, |_| Ok(()), |_| Ok(()));
    let message = "the call is for interface `test.Other`, but this is `test.Tools`";
    assert_eq!(result, Err(Status::security(message)));
}

#[test]
fn oneway_call_hides_the_services_error() {
    assert_eq!(tools().call_oneway(DESCRIPTOR, PANIC, |_| Ok(())), Ok(()));
}

#[test]
fn dump_writes_to_the_descriptor_and_closes_it() {
    let (mut read_end, write_end) = std::io::pipe().unwrap();
    tools().dump(write_end, &["-a", "é"]).unwrap();
    let mut text = String::new();
    read_end.read_to_string(&mut text).unwrap();
    assert_eq!(text, "args: -a é");
}

#[test]
fn service_is_dropped_with_its_last_strong_handle() {
    let binder = tools();
    let holders = Arc::clone(&binder.as_local::<Tools>().unwrap().holders);
    let weak = binder.downgrade();
    assert_eq!(weak.upgrade(), Some(binder.clone()));
    assert_ne!(binder, tools());

    drop(binder);
    assert_eq!(Arc::strong_count(&holders), 1);
    assert_eq!(weak.upgrade(), None);
}
