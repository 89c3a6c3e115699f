//! `IHolder`.

use std::sync::Mutex;
use std::time::Duration;
use std::{future, thread};

use ferrobinder::asynchronous::AsyncClient;
use ferrobinder::{Caller, Result, Status, Strong, is_call_cancelled};
use tokio::task::JoinSet;

use super::Census;
use crate::aidl::{ICallback, IHolder, IHolderAsync};

type OnEntry<'a> = Option<&'a Strong<dyn ICallback>>;

#[derive(Default)]
pub(super) struct Holder {
    calls: Census,
    positions: Mutex<Vec<i32>>,
}

impl Holder {
    fn enter(&self, on_entry: OnEntry<'_>) -> Result<Census> {
        let call = self.calls.clone();
        on_entry.map(|callback| callback.apply(0)).transpose()?;
        Ok(call)
    }
}

impl IHolder for Holder {
    fn hold(&self, on_entry: OnEntry<'_>) -> Result<()> {
        let _call = self.enter(on_entry)?;
        while !is_call_cancelled() {
            thread::sleep(Duration::from_millis(1));
        }
        Err(Status::illegal_state("stopped"))
    }

    fn holding(&self) -> Result<i32> {
        Ok(self.calls.count())
    }

    fn move_to(&self, position: i32) -> Result<()> {
        self.positions.lock().unwrap().push(position);
        Ok(())
    }

    fn positions(&self) -> Result<Vec<i32>> {
        Ok(self.positions.lock().unwrap().clone())
    }

    fn calling_uid(&self) -> Result<i32> {
        Ok(Caller::current().uid().cast_signed())
    }
}

impl IHolderAsync for Holder {
    async fn hold(&self, on_entry: OnEntry<'_>) -> Result<()> {
        let _call = self.enter(on_entry)?;
        future::pending().await
    }

    async fn holding(&self) -> Result<i32> {
        IHolder::holding(self)
    }

    async fn move_to(&self, position: i32) -> Result<()> {
        IHolder::move_to(self, position)
    }

    async fn positions(&self) -> Result<Vec<i32>> {
        IHolder::positions(self)
    }

    async fn calling_uid(&self) -> Result<i32> {
        IHolder::calling_uid(self)
    }
}

pub(super) struct Relay {
    pub(super) target: AsyncClient<dyn IHolder>,
    pub(super) in_task: bool,
}

impl IHolderAsync for Relay {
    async fn hold(&self, on_entry: OnEntry<'_>) -> Result<()> {
        let (target, on_entry) = (self.target.clone(), on_entry.cloned());
        let call = async move { target.hold(on_entry.as_ref()).await };
        if !self.in_task {
            return call.await;
        }
        // Dropping the set aborts the task.
        JoinSet::from_iter([call]).join_all().await.remove(0)
    }

    async fn holding(&self) -> Result<i32> {
        self.target.holding().await
    }

    async fn move_to(&self, position: i32) -> Result<()> {
        self.target.move_to(position).await
    }

    async fn positions(&self) -> Result<Vec<i32>> {
        self.target.positions().await
    }

    async fn calling_uid(&self) -> Result<i32> {
        self.target.calling_uid().await
    }
}
