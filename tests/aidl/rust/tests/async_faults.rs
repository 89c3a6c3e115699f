//! What an async call must not lose on its way to another thread, and what must not hold it up.

use std::sync::{Arc, Mutex, mpsc};
use std::time::Duration;
use std::{future, thread};

use aidl_tests::calls::{BnSlider, BnWaiter, ISlider, ISliderAsync, IWaiter, IWaiterAsync};
use ferrobinder::__transport::{self as transport, Transaction};
use ferrobinder::asynchronous::{AsyncClient, AsyncService, DefaultRuntime};
use ferrobinder::{ExceptionCode, Interface, Parcel, Result, Strong, is_call_cancelled};
use tokio::runtime::{Builder, Handle, Runtime};
use tokio::sync::{self, Semaphore};
use tokio::task::{self, JoinSet, LocalSet};
use tokio::time::sleep;

struct Blocking<F>(F);

impl<F: Fn(i32) -> Result<i32> + Send + Sync + 'static> IWaiter for Blocking<F> {
    fn apply(&self, value: i32) -> Result<i32> {
        self.0(value)
    }

    fn ask(&self, other: &Strong<dyn IWaiter>, value: i32) -> Result<i32> {
        other.apply(value)
    }
}

struct Async<F>(F);

impl<F, Output> IWaiterAsync for Async<F>
where
    F: Fn(i32) -> Output + Send + Sync + 'static,
    Output: Future<Output = i32> + Send,
{
    async fn apply(&self, value: i32) -> Result<i32> {
        Ok(self.0(value).await)
    }

    async fn ask(&self, other: &Strong<dyn IWaiter>, value: i32) -> Result<i32> {
        other.apply(value)
    }
}

fn client<I: Interface + ?Sized>(service: &Strong<I>) -> AsyncClient<I> {
    AsyncClient::new(service.clone(), Handle::current())
}

fn one_thread() -> Runtime {
    let mut builder = Builder::new_current_thread();
    builder.max_blocking_threads(32).build().unwrap()
}

fn one_worker() -> Runtime {
    let mut builder = Builder::new_multi_thread();
    builder.worker_threads(1).enable_time().build().unwrap()
}

/// A test that hangs blocks its runtime too, so the time is kept on another thread.
fn in_time<T: Send + 'static>(test: impl FnOnce() -> T + Send + 'static) -> T {
    let (sender, outcome) = mpsc::channel();
    thread::spawn(move || sender.send(test()).is_ok());
    outcome.recv_timeout(Duration::from_secs(60)).unwrap()
}

fn apply_as(uid: u32, service: &Strong<dyn IWaiter>) -> Result<i32> {
    let (mut data, mut reply) = (Parcel::new(), Parcel::new());
    data.write_interface_token(<dyn IWaiter>::DESCRIPTOR)?;
    data.write(&7)?;
    let transaction = Transaction {
        code: 1,
        oneway: false,
        caller: transport::caller(1, uid),
    };
    transport::serve(
        service.as_binder(),
        transaction,
        &mut data.reader(),
        &mut reply,
    )?;
    let mut reply = reply.reader();
    reply.read_exception().and_then(|()| reply.read())
}

#[test]
fn access_is_decided_on_the_caller_that_is_forwarded() {
    let guarded = BnWaiter::builder(Blocking(Ok)).restrict(|caller| caller.uid() != 10_666);
    let inner = AsyncClient::new(guarded.build(), DefaultRuntime);
    let forward = move |value| DefaultRuntime::handle()?.block_on(inner.apply(value));
    let outer = BnWaiter::new_binder(Blocking(forward));
    let refusal = apply_as(10_666, &outer).unwrap_err();
    assert_eq!(refusal.kind(), ExceptionCode::Security.into());
    assert_eq!(apply_as(10_123, &outer), Ok(7));
}

#[test]
fn oneway_calls_arrive_in_the_order_that_they_began() {
    struct Slider(Mutex<Vec<i32>>);

    impl ISlider for Slider {
        fn move_to(&self, position: i32) -> Result<()> {
            self.0.lock().unwrap().push(position);
            Ok(())
        }
    }

    let slider = BnSlider::new_binder(Slider(Mutex::default()));
    one_thread().block_on(async {
        let moves = (0..2000).map(|position| {
            let client = client(&slider);
            async move { client.move_to(position).await.unwrap() }
        });
        JoinSet::from_iter(moves).join_all().await
    });
    let positions = slider.as_binder().as_local::<Slider>().unwrap();
    assert_eq!(*positions.0.lock().unwrap(), Vec::from_iter(0..2000));
}

#[test]
fn stuck_service_leaves_the_executor_its_threads() {
    let answer = in_time(|| {
        one_thread().block_on(async {
            let (gate, entered) = (Arc::new(sync::Mutex::new(())), Arc::new(Semaphore::new(0)));
            let (is_open, enter) = (Arc::clone(&gate), Arc::clone(&entered));
            let stuck = BnWaiter::new_binder(Blocking(move |value| {
                enter.add_permits(1);
                drop(is_open.blocking_lock());
                Ok(value)
            }));
            let healthy = client(&BnWaiter::new_binder(Blocking(Ok)));
            let _closed = gate.lock().await;
            let calls = (0..129).map(|_| client(&stuck));
            let calls = JoinSet::from_iter(calls.map(|it| async move { it.apply(0).await }));
            drop(entered.acquire_many(129).await);
            drop(calls);
            healthy.apply(5).await
        })
    });
    assert_eq!(answer, Ok(5));
}

/// Uses up a task's budget, and has its waker put off.
fn busy_service(runtime: &Handle) -> Strong<dyn IWaiter> {
    let sum = |rows| async move {
        let (cell, mut sum) = (sync::Mutex::new(1), 0);
        for _ in 0..rows {
            sum += *cell.lock().await;
        }
        task::yield_now().await;
        sum
    };
    BnWaiter::new_binder(AsyncService::new(Async(sum), runtime.clone()))
}

#[test]
fn task_can_block_on_an_async_service_in_any_runtime() {
    for make in [one_thread, one_worker] {
        let sums = in_time(move || {
            let runtime = make();
            let (first, second) = (
                busy_service(runtime.handle()),
                busy_service(runtime.handle()),
            );
            let spawned = runtime.spawn(async move { first.apply(200) });
            let local = LocalSet::new();
            let in_set = local.spawn_local(async move { second.apply(200) });
            local.block_on(&runtime, async {
                [spawned.await.unwrap(), in_set.await.unwrap()]
            })
        });
        assert_eq!(sums, [Ok(200), Ok(200)]);
    }
}

#[test]
fn service_has_tasks_and_timers_while_it_holds_the_only_worker() {
    let answer = in_time(|| {
        let runtime = one_worker();
        let double = |value| async move {
            sleep(Duration::from_millis(1)).await;
            tokio::spawn(async move { value * 2 }).await.unwrap()
        };
        let service = AsyncService::new(Async(double), runtime.handle().clone());
        let service = BnWaiter::new_binder(service);
        runtime.block_on(runtime.spawn(async move { service.apply(4) }))
    });
    assert_eq!(answer.unwrap(), Ok(8));
}

#[test]
fn default_runtime_has_timers() {
    let later = |value| async move {
        sleep(Duration::from_millis(1)).await;
        value
    };
    let service = BnWaiter::new_binder(AsyncService::new(Async(later), DefaultRuntime));
    assert_eq!(service.apply(3), Ok(3));
}

#[test]
fn dropping_the_clients_future_drops_the_services() {
    in_time(|| {
        one_thread().block_on(async {
            let (sender, mut events) = sync::mpsc::unbounded_channel();
            let sender = Mutex::new(Some(sender));
            let hold = move |_| {
                let sender = sender.lock().unwrap().take().unwrap();
                async move {
                    sender.send("entered").unwrap();
                    future::pending().await
                }
            };
            let service = BnWaiter::new_binder(AsyncService::new(Async(hold), DefaultRuntime));
            let client = client(&service);
            let call = tokio::spawn(async move { client.apply(0).await });
            assert_eq!(events.recv().await, Some("entered"));
            call.abort();
            assert_eq!(events.recv().await, None);
        });
    });
}

#[test]
fn cancelled_service_can_still_finish_the_calls_that_it_makes() {
    in_time(|| {
        one_thread().block_on(async {
            let (sender, mut events) = sync::mpsc::unbounded_channel();
            let last = AsyncClient::new(
                busy_service(DefaultRuntime::handle().unwrap()),
                DefaultRuntime,
            );
            let forward = move |rows| {
                let last = last.clone();
                async move { last.apply(rows).await.unwrap() }
            };
            let helper = BnWaiter::new_binder(AsyncService::new(Async(forward), DefaultRuntime));
            let service = BnWaiter::new_binder(Blocking(move |_| {
                sender.send(Ok(0)).unwrap();
                while !is_call_cancelled() {
                    thread::yield_now();
                }
                sender.send(helper.apply(3)).unwrap();
                Ok(0)
            }));
            let client = client(&service);
            let call = tokio::spawn(async move { client.apply(0).await });
            assert_eq!(events.recv().await, Some(Ok(0)));
            call.abort();
            assert_eq!(events.recv().await, Some(Ok(3)));
        });
    });
}

#[test]
fn cancelled_service_is_dropped_at_the_call_that_it_awaits() {
    in_time(|| {
        one_thread().block_on(async {
            let (sender, mut events) = sync::mpsc::unbounded_channel();
            let entered = sender.clone();
            let hold = move |_| {
                entered.send("entered").unwrap();
                future::pending()
            };
            let inner = BnWaiter::new_binder(AsyncService::new(Async(hold), DefaultRuntime));
            let inner = Mutex::new(Some((AsyncClient::new(inner, DefaultRuntime), sender)));
            let retry = move |_| {
                let (inner, sender) = inner.lock().unwrap().take().unwrap();
                async move {
                    let _cancelled = inner.apply(0).await;
                    sender.send("resumed").unwrap();
                    0
                }
            };
            let outer = client(&BnWaiter::new_binder(AsyncService::new(
                Async(retry),
                DefaultRuntime,
            )));
            let call = tokio::spawn(async move { outer.apply(0).await });
            assert_eq!(events.recv().await, Some("entered"));
            call.abort();
            assert_eq!(events.recv().await, None);
        });
    });
}
