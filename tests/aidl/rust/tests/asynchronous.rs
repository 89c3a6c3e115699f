//! Async clients and services, on a runtime whose one thread must never block.

use std::sync::atomic::{AtomicI32, Ordering};
use std::sync::{Arc, Mutex, mpsc};
use std::time::Duration;

use aidl_tests::calls::{BnWaiter, IWaiter, IWaiterAsync};
use ferrobinder::__transport::{self as transport, Transaction};
use ferrobinder::asynchronous::{AsyncClient, AsyncService, Executor};
use ferrobinder::{Caller, ExceptionCode, Interface, Parcel, Result, Strong, TransportError};
use tokio::runtime::{Builder, Handle};
use tokio::sync::Barrier;
use tokio::task::JoinSet;
use tokio::time::{sleep, timeout};

const MOMENT: Duration = Duration::from_millis(1);

struct Waiter<F>(F);

impl<F, Output> IWaiterAsync for Waiter<F>
where
    F: Fn(i32) -> Output + Send + Sync + 'static,
    Output: Future<Output = i32> + Send,
{
    async fn apply(&self, value: i32) -> Result<i32> {
        Ok((self.0)(value).await)
    }

    /// Asks back and forth until the value is 0.
    async fn ask(&self, other: &Strong<dyn IWaiter>, value: i32) -> Result<i32> {
        sleep(MOMENT).await;
        match value {
            0 => Ok(0),
            _ => Ok(value + client(other.clone()).ask(other, value - 1).await?),
        }
    }
}

fn serve<Output: Future<Output = i32> + Send>(
    apply: impl Fn(i32) -> Output + Send + Sync + 'static,
) -> Strong<dyn IWaiter> {
    BnWaiter::new_binder(AsyncService::new(Waiter(apply), Handle::current()))
}

fn client(service: Strong<dyn IWaiter>) -> AsyncClient<dyn IWaiter> {
    AsyncClient::new(service, Handle::current())
}

fn run<T>(blocking_threads: usize, test: impl Future<Output = T>) -> T {
    let mut builder = Builder::new_current_thread();
    let runtime = builder
        .enable_time()
        .max_blocking_threads(blocking_threads)
        .build()
        .unwrap();
    runtime.block_on(async {
        timeout(Duration::from_secs(60), test)
            .await
            .expect("deadlock")
    })
}

#[test]
fn thousand_calls_are_in_flight_at_once() {
    run(1000, async {
        let barrier = Arc::new(Barrier::new(1000));
        let client = client(serve(move |value| {
            let barrier = Arc::clone(&barrier);
            async move {
                barrier.wait().await;
                value * 2
            }
        }));
        let mut calls = JoinSet::new();
        for value in 0..1000 {
            let client = client.clone();
            calls.spawn(async move { client.apply(value).await == Ok(value * 2) });
        }
        assert_eq!(calls.join_all().await, [true; 1000]);
    });
}

#[test]
fn nested_calls_need_no_second_thread() {
    run(1, async {
        let service = serve(|value| async move { value });
        assert_eq!(client(service.clone()).ask(&service, 20).await, Ok(210));
    });
}

#[test]
fn caller_is_still_known_after_an_await() {
    run(1, async {
        let service = serve(|_| async {
            sleep(MOMENT).await;
            Caller::current().uid().cast_signed()
        });
        let call_as_a_stranger = move || {
            let (mut data, mut reply) = (Parcel::new(), Parcel::new());
            data.write_interface_token(<dyn IWaiter>::DESCRIPTOR)?;
            data.write(&0)?;
            let (code, oneway, caller) = (1, false, transport::caller(1, 10_123));
            let transaction = Transaction {
                code,
                oneway,
                caller,
            };
            transport::serve(
                service.as_binder(),
                transaction,
                &mut data.reader(),
                &mut reply,
            )?;
            let mut reply = reply.reader();
            reply.read_exception().and_then(|()| reply.read())
        };
        assert_eq!(
            tokio::task::spawn_blocking(call_as_a_stranger)
                .await
                .unwrap(),
            Ok(10_123)
        );
    });
}

#[test]
fn dropped_future_returns_at_once_and_its_waiting_call_is_never_sent() {
    run(1, async {
        let (release, released) = mpsc::channel::<()>();
        let (released, calls) = (Mutex::new(released), AtomicI32::new(0));
        let client = client(serve(move |_| {
            released.lock().unwrap().recv().unwrap_err();
            std::future::ready(calls.fetch_add(1, Ordering::Relaxed))
        }));
        // Keeps the only blocking thread busy.
        let first = tokio::spawn({
            let client = client.clone();
            async move { client.apply(0).await }
        });
        tokio::task::yield_now().await;
        assert!(timeout(MOMENT, client.apply(0)).await.is_err());
        drop(release);
        assert_eq!(first.await.unwrap(), Ok(0));
        assert_eq!(client.apply(0).await, Ok(1));
    });
}

#[test]
fn panic_after_an_await_is_an_exception_and_the_service_lives_on() {
    run(1, async {
        let client = client(serve(|value| async move {
            sleep(MOMENT).await;
            100 / value
        }));
        let status = client.apply(0).await.unwrap_err();
        assert_eq!(status.kind(), ExceptionCode::IllegalState.into());
        assert_eq!(client.apply(4).await, Ok(25));
    });
}

#[test]
fn call_that_the_executor_drops_fails() {
    struct ShutDown;

    impl Executor for ShutDown {
        fn spawn_blocking(&self, _: Box<dyn FnOnce() + Send>) {}
    }

    run(1, async {
        let client = AsyncClient::new(serve(|value| async move { value }), ShutDown);
        assert_eq!(
            client.apply(0).await.unwrap_err().kind(),
            TransportError::Failed.into()
        );
    });
}

#[test]
fn local_binder_never_dies() {
    run(1, async {
        let service = serve(|value| async move { value });
        assert!(timeout(MOMENT, service.as_binder().died()).await.is_err());
    });
}
