//! Services that answer only some callers.

use std::io;
use std::sync::atomic::{AtomicI32, Ordering};

use aidl_tests::calls::{BnWaiter, IWaiter, IWaiterAsync};
use ferrobinder::__transport::{Transaction, caller, serve};
use ferrobinder::asynchronous::AsyncService;
use ferrobinder::{
    Binder, Caller, ExceptionCode, Parcel, ParcelReader, Remotable, Result, Status, Strong,
};

const FRIEND: u32 = 71_001;
const STRANGER: u32 = 71_002;

fn is_friend(caller: Caller) -> bool {
    caller.uid() == FRIEND
}

fn refusal<T>(uid: u32, descriptor: &str) -> Result<T> {
    let message = format!("uid {uid} may not call `{descriptor}`");
    Err(Status::security(message))
}

/// Runs its closure for any call.
struct Run<F>(F);

impl<F: Fn() -> Result<i32> + Send + Sync + 'static> Remotable for Run<F> {
    fn descriptor(&self) -> &str {
        "Run"
    }

    fn on_transact(&self, _: u32, _: &mut ParcelReader<'_>, reply: &mut Parcel) -> Result<()> {
        reply.write_no_exception();
        reply.write(&self.0()?)
    }
}

/// Delivers a call as a transport does.
fn call_from(uid: u32, binder: &Binder) -> Result<i32> {
    let transaction = Transaction {
        code: 1,
        oneway: false,
        caller: caller(1, uid),
    };
    let mut reply = Parcel::new();
    serve(binder, transaction, &mut Parcel::new().reader(), &mut reply)?;
    let mut reply = reply.reader();
    reply.read_exception()?;
    reply.read()
}

fn while_serving(uid: u32, work: impl Fn() -> Result<i32> + Send + Sync + 'static) -> Result<i32> {
    call_from(uid, &Binder::new(Run(work)))
}

fn apply_as(uid: u32, service: &Strong<dyn IWaiter>) -> Result<i32> {
    let service = service.clone();
    while_serving(uid, move || service.apply(5))
}

#[derive(Default)]
struct Sum(AtomicI32);

impl IWaiter for Sum {
    fn apply(&self, value: i32) -> Result<i32> {
        Ok(self.0.fetch_add(value, Ordering::Relaxed) + value)
    }

    fn ask(&self, other: &Strong<dyn IWaiter>, value: i32) -> Result<i32> {
        other.apply(value)
    }
}

#[test]
fn refused_call_never_reaches_the_service_even_from_rust() {
    let service = BnWaiter::builder(Sum::default())
        .restrict(is_friend)
        .build();
    let cast_again = service.as_binder().clone().into_interface().unwrap();
    for handle in [&service, &cast_again] {
        let refused = refusal(STRANGER, "calls.IWaiter");
        assert_eq!(apply_as(STRANGER, handle), refused);
    }
    assert_eq!(apply_as(FRIEND, &service), Ok(5));
    assert!(service.as_binder().as_local::<Sum>().is_some());
}

#[test]
fn every_rule_must_accept() {
    let builder = BnWaiter::builder(Sum::default()).restrict(|caller| caller.uid() >= FRIEND);
    let service = builder.restrict(|caller| caller.uid() <= FRIEND).build();
    let accepted = [FRIEND - 1, FRIEND, FRIEND + 1].map(|uid| apply_as(uid, &service).is_ok());
    assert_eq!(accepted, [false, true, false]);
}

#[test]
fn rule_that_panics_refuses() {
    let builder = BnWaiter::builder(Sum::default());
    let service = builder.restrict(|_| panic!("provoked by a test")).build();
    let status = service.apply(1).unwrap_err();
    assert_eq!(status.kind(), ExceptionCode::IllegalState.into());
}

#[test]
fn dump_is_restricted_too() {
    let builder = BnWaiter::builder(Sum::default()).restrict(is_friend);
    let builder = builder.on_dump(|_, _, _| Err(Status::service_specific(1, "dumped")));
    let binder = Binder::from(builder.build());
    let dump = move || binder.dump(io::stderr(), &[]).map(|()| 0);
    let refused = refusal(STRANGER, "calls.IWaiter");
    assert_eq!(while_serving(STRANGER, dump.clone()), refused);
    assert_eq!(while_serving(FRIEND, dump).unwrap_err().message(), "dumped");
}

#[test]
fn hand_written_service_can_be_restricted() {
    let seven: fn() -> Result<i32> = || Ok(7);
    let binder = Binder::new_restricted(Run(seven), is_friend);
    assert_eq!(call_from(FRIEND, &binder), Ok(7));
    assert_eq!(call_from(STRANGER, &binder), refusal(STRANGER, "Run"));
    assert!(binder.as_local::<Run<fn() -> Result<i32>>>().is_some());
}

#[test]
fn async_service_can_be_restricted() {
    struct Echo;

    impl IWaiterAsync for Echo {
        async fn apply(&self, value: i32) -> Result<i32> {
            Ok(value)
        }

        async fn ask(&self, _: &Strong<dyn IWaiter>, value: i32) -> Result<i32> {
            Ok(value)
        }
    }

    let runtime = tokio::runtime::Builder::new_current_thread()
        .build()
        .unwrap();
    let service = AsyncService::new(Echo, runtime.handle().clone());
    let service = BnWaiter::builder(service).restrict(is_friend).build();
    assert_eq!(apply_as(FRIEND, &service), Ok(5));
    let refused = refusal(STRANGER, "calls.IWaiter");
    assert_eq!(apply_as(STRANGER, &service), refused);
}

#[test]
fn caller_is_restored_after_a_nested_call_that_panics() {
    let own = Caller::current();
    let after = while_serving(FRIEND, || {
        let inner = while_serving(STRANGER, || panic!("uid {}", Caller::current().uid()));
        assert!(inner.unwrap_err().message().contains("uid 71002"));
        Ok(Caller::current().uid().cast_signed())
    });
    assert_eq!((after, Caller::current()), (Ok(71_001), own));
}
