//! Binder for native processes, on the kernel driver.
//!
//! A daemon opens the [`Driver`], names its services to the [`ServiceManager`], and serves:
//!
//! ```no_run
//! # fn serve(service: ferrobinder::Binder) -> ferrobinder_kernel::Result<()> {
//! let driver = ferrobinder_kernel::Driver::open()?;
//! driver.service_manager()?.add("calc", service)?;
//! Err(driver.join_thread_pool())
//! # }
//! ```
//!
//! A client gets a proxy, which is a [`Binder`](ferrobinder::Binder) like any other:
//!
//! ```no_run
//! let driver = ferrobinder_kernel::Driver::open()?;
//! let calc = driver.service_manager()?.get("calc")?;
//! println!("{}", calc.descriptor()?);
//! # Ok::<(), ferrobinder_kernel::Error>(())
//! ```
//!
//! In an app, the framework owns the driver: use `ferrobinder-jni` there.
//!
//! On macOS and Windows the crate compiles, and [`Driver::open`] says that it needs Linux.
#![deny(unsafe_code)]

mod builder;
mod call;
mod connection;
mod context;
mod dialect;
mod driver;
mod error;
mod exchange;
mod failure;
mod freeze;
mod freeze_watchers;
mod handles;
mod incoming;
mod intercept;
mod marker;
mod nodes;
mod outgoing;
mod partition;
mod pool;
mod proxy;
mod service_manager;
#[expect(unsafe_code, reason = "system calls and the receive mapping")]
mod sys;

#[doc(hidden)]
#[path = "for_manager.rs"]
pub mod __manager;

pub use builder::DriverBuilder;
pub use driver::Driver;
pub use error::{Error, Result};
pub use freeze::FreezeWatch;
pub use marker::Marker;
pub use service_manager::{KeepAlive, LazyServices, Reconnecting, ServiceManager, ServiceWatch};
