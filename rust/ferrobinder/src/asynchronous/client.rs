//! Calling without blocking the task's thread.

use std::fmt;
use std::sync::Arc;

use futures_channel::oneshot;

use super::Executor;
use super::service::is_on_binder_thread;
use crate::{Binder, Interface, Result, Status, Strong, TransportError};

/// A binder with the methods of the generated trait `IFooAsync`. Their futures are `Send`.
///
/// Dropping a future abandons its call: one that has not started is not sent, and one that has
/// runs to its end.
///
/// A call that an [`AsyncService`](super::AsyncService) awaits itself is made on its Binder
/// thread. That keeps it nested in the call being served, so a callback reaches the caller's
/// waiting thread and cannot deadlock. To overlap such calls or time one out, spawn it as a task.
pub struct AsyncClient<I: Interface + ?Sized> {
    strong: Strong<I>,
    executor: Arc<dyn Executor>,
}

impl<I: Interface + ?Sized> AsyncClient<I> {
    /// Makes calls to `strong` on the blocking threads of `executor`.
    pub fn new(strong: Strong<I>, executor: impl Executor) -> Self {
        let executor = Arc::new(executor);
        Self { strong, executor }
    }

    /// The binder without its type.
    pub fn as_binder(&self) -> &Binder {
        self.strong.as_binder()
    }

    async fn run<T: Send + 'static>(
        &self,
        job: impl FnOnce(&Binder) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        if is_on_binder_thread() {
            return job(self.as_binder());
        }
        let binder = self.as_binder().clone();
        let (sender, outcome) = oneshot::channel();
        self.executor.spawn_blocking(Box::new(move || {
            if !sender.is_canceled() {
                // If the future is dropped meanwhile, nobody wants the outcome.
                let _ = sender.send(job(&binder));
            }
        }));
        let dropped = |_| Status::new(TransportError::Failed, "the executor has shut down");
        outcome.await.map_err(dropped)?
    }
}

/// Arguments and results are converted in the task, so they may be borrowed. Only parcels move.
pub(crate) mod generated {
    use super::AsyncClient;
    use crate::__transport::{Outlines, copy_rest};
    use crate::binder::oversized;
    use crate::{Interface, Parcel, ParcelReader, Result};

    /// As `Binder::call`.
    ///
    /// # Errors
    /// As that, or if the executor drops the call.
    pub async fn call_async<I: Interface + ?Sized, T>(
        client: &AsyncClient<I>,
        code: u32,
        write: impl FnOnce(&mut Parcel) -> Result<()>,
        read: impl FnOnce(&mut ParcelReader<'_>) -> Result<T>,
    ) -> Result<T> {
        let mut data = request(client, write)?;
        let reply = client.run(move |binder| {
            let mut result = Parcel::new();
            // The header is read here, since it may concern the thread that made the call.
            binder.send(code, &mut data, Outlines(I::REPLY_OUTLINES), &mut |reply| {
                reply.read_exception().map_err(oversized::recognize)?;
                result = copy_rest(reply);
                Ok(())
            })?;
            Ok(result)
        });
        let reply = reply.await?;
        read(&mut reply.reader())
    }

    /// As `Binder::call_oneway`, which blocks if the service is in this process.
    ///
    /// # Errors
    /// As that, or if the executor drops the call.
    pub async fn call_oneway_async<I: Interface + ?Sized>(
        client: &AsyncClient<I>,
        code: u32,
        write: impl FnOnce(&mut Parcel) -> Result<()>,
    ) -> Result<()> {
        let mut data = request(client, write)?;
        client
            .run(move |binder| binder.send_oneway(code, &mut data))
            .await
    }

    fn request<I: Interface + ?Sized>(
        client: &AsyncClient<I>,
        write: impl FnOnce(&mut Parcel) -> Result<()>,
    ) -> Result<Parcel> {
        let mut data = client.as_binder().new_parcel();
        data.write_interface_token(I::DESCRIPTOR)?;
        write(&mut data)?;
        Ok(data)
    }
}

impl<I: Interface + ?Sized> Clone for AsyncClient<I> {
    fn clone(&self) -> Self {
        Self {
            strong: self.strong.clone(),
            executor: Arc::clone(&self.executor),
        }
    }
}

impl<I: Interface + ?Sized> From<AsyncClient<I>> for Strong<I> {
    fn from(client: AsyncClient<I>) -> Self {
        client.strong
    }
}

impl<I: Interface + ?Sized> fmt::Debug for AsyncClient<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("AsyncClient").field(&self.strong).finish()
    }
}
