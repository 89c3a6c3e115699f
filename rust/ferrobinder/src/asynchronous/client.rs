//! Calling without blocking the task's thread.

use std::fmt;

use super::Executor;
use super::line::Line;
use crate::{Binder, Interface, Strong};

/// A binder with the methods of the generated trait `IFooAsync`. Their futures are `Send`.
///
/// Dropping a future cancels its call. One that has not started is not sent. A service of
/// ferrobinder's is told, and any other runs to its end.
///
/// A call that an [`AsyncService`](super::AsyncService) awaits itself is made on its Binder
/// thread. That keeps it nested in the call being served, so a callback reaches the caller's
/// waiting thread and cannot deadlock. To overlap such calls or time one out, spawn it as a task.
pub struct AsyncClient<I: Interface + ?Sized> {
    strong: Strong<I>,
    line: Line,
}

impl<I: Interface + ?Sized> AsyncClient<I> {
    /// Makes calls to `strong` on the blocking threads of `executor`.
    pub fn new(strong: Strong<I>, executor: impl Executor) -> Self {
        let line = Line::new(strong.as_binder().clone(), executor);
        Self { strong, line }
    }

    /// The binder without its type.
    pub fn as_binder(&self) -> &Binder {
        self.strong.as_binder()
    }
}

/// Arguments and results are converted in the task, so they may be borrowed. Only parcels move.
pub(crate) mod generated {
    use super::AsyncClient;
    use crate::__transport::Outlines;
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
        let (data, replies) = (request(client, write)?, Outlines(I::REPLY_OUTLINES));
        let reply = client.line.call(code, data, replies).await?;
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
        let data = request(client, write)?;
        client.line.call_oneway(code, data).await
    }

    fn request<I: Interface + ?Sized>(
        client: &AsyncClient<I>,
        write: impl FnOnce(&mut Parcel) -> Result<()>,
    ) -> Result<Parcel> {
        let mut data = client.as_binder().new_parcel();
        if I::IS_SENSITIVE {
            data.mark_sensitive();
        }
        data.write_interface_token(I::DESCRIPTOR)?;
        write(&mut data)?;
        Ok(data)
    }
}

impl<I: Interface + ?Sized> Clone for AsyncClient<I> {
    fn clone(&self) -> Self {
        Self {
            strong: self.strong.clone(),
            line: self.line.clone(),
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
