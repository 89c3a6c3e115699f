//! Async clients and services. Needs the feature `async`, or `tokio`.
//!
//! With `Builder::asynchronous`, the compiler adds a trait `IFooAsync` for each interface. An
//! [`AsyncClient`] has its methods, and an [`AsyncService`] serves a value that implements it.
//!
//! A Binder call occupies a thread at each end until it returns. Neither is ever one of the
//! executor's: a client borrows a thread from the [`Executor`], and a service's future is polled
//! on the Binder thread that received the call.

mod client;
mod death;
pub(crate) mod eager;
mod executor;
mod lane;
mod line;
#[cfg(feature = "tokio")]
mod on_tokio;
mod service;
mod stream;

pub use client::AsyncClient;
pub(crate) use client::generated;
pub use executor::Executor;
#[cfg(feature = "tokio")]
pub use on_tokio::DefaultRuntime;
pub use service::AsyncService;
pub(crate) use service::block_on;
pub use stream::AsyncItems;
