//! The async forms of the suite's service and of its relay.

use std::sync::LazyLock;

use ferrobinder::asynchronous::{AsyncClient, AsyncService};
use ferrobinder::{Binder, Blob, ParcelFileDescriptor, Result, Strong};
use tokio::runtime::{Builder, Runtime};
use tokio::task::JoinSet;

use crate::aidl::{
    Arrays, BnConformance, Cargo, ICallback, IConformance, IConformanceAsync, Scalars,
};
use crate::service::{self, Service};

static RUNTIME: LazyLock<Runtime> = LazyLock::new(|| {
    let mut builder = Builder::new_multi_thread();
    builder
        .worker_threads(1)
        .max_blocking_threads(64)
        .build()
        .unwrap()
});

pub(crate) fn service() -> Strong<dyn IConformance> {
    BnConformance::builder(AsyncService::new(Suspending, RUNTIME.handle().clone()))
        .on_dump(|_, out, args| service::dump(out, args))
        .build()
}

/// The blocking service, after a real suspension.
struct Suspending;

/// Makes each call with an [`AsyncClient`], on one of the runtime's blocking threads.
pub(crate) struct Relay(AsyncClient<dyn IConformance>);

impl Relay {
    pub(crate) fn new(target: &Strong<dyn IConformance>) -> Self {
        Self(AsyncClient::new(target.clone(), RUNTIME.handle().clone()))
    }

    /// Echoes `count` texts, each from a task of its own, and says how many came back right.
    pub(crate) fn echo_concurrently(&self, count: i32) -> usize {
        let mut calls = JoinSet::new();
        for text in (0..count).map(|number| number.to_string()) {
            let client = self.0.clone();
            let echo = async move { client.echo_string(Some(&text)).await == Ok(Some(text)) };
            calls.spawn_on(echo, RUNTIME.handle());
        }
        let outcomes = RUNTIME.block_on(calls.join_all());
        outcomes.into_iter().filter(|&is_right| is_right).count()
    }
}

macro_rules! methods {
    ($(fn $name:ident($($parameter:ident: $type:ty),*) -> $result:ty;)+) => {
        impl IConformanceAsync for Suspending {
            $(async fn $name(&self $(, $parameter: $type)*) -> Result<$result> {
                tokio::spawn(async {}).await.unwrap();
                Service.$name($($parameter),*)
            })+
        }

        impl IConformance for Relay {
            $(fn $name(&self $(, $parameter: $type)*) -> Result<$result> {
                RUNTIME.block_on(self.0.$name($($parameter),*))
            })+
        }
    };
}

methods! {
    fn pack(flag: bool, tiny: i8, letter: u16, number: i32, wide: i64, ratio: f32, precise: f64,
        text: &str) -> Scalars;
    fn echo_string(text: Option<&str>) -> Option<String>;
    fn echo_bytes(bytes: &[u8]) -> Vec<u8>;
    fn echo_ints(numbers: Option<&[i32]>) -> Option<Vec<i32>>;
    fn echo_list(texts: &[String]) -> Vec<String>;
    fn echo_arrays(arrays: &Arrays) -> Arrays;
    fn echo_scalars(scalars: Option<&Scalars>) -> Option<Scalars>;
    fn echo_binder(binder: Option<&Binder>) -> Option<Binder>;
    fn echo_binders(binders: &[Binder]) -> Vec<Binder>;
    fn echo_cargo(cargo: &Cargo) -> Cargo;
    fn fill(squares: &mut Vec<i32>, names: &mut Vec<String>, scalars: &mut Scalars) -> ();
    fn read_all(source: &ParcelFileDescriptor) -> String;
    fn pipe_of(text: &str) -> ParcelFileDescriptor;
    fn reverse(blob: &Blob) -> Blob;
    fn fail(code: i32, message: &str) -> ();
    fn call_back(callback: &Strong<dyn ICallback>, value: i32) -> i32;
    fn call_back_from_thread(callback: &Strong<dyn ICallback>, value: i32) -> i32;
    fn post(callback: &Strong<dyn ICallback>, value: i32) -> ();
    fn new_multiplier(factor: i32) -> Strong<dyn ICallback>;
    fn factor_of(callback: &Strong<dyn ICallback>) -> i32;
    fn calling_pid() -> i32;
    fn calling_uid() -> i32;
}
