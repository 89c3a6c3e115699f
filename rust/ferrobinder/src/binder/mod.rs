//! Binders: services in this process and proxies to those elsewhere, behind one handle.

mod call;
mod caller;
mod death;
pub(crate) mod features;
mod handle;
pub(crate) mod identity;
mod interface;
mod listeners;
pub(crate) mod oneway_log;
pub(crate) mod oversized;
pub(crate) mod panic;
mod panic_place;
pub(crate) mod permissions;
pub(crate) mod proxy;
mod remotable;
mod restricted;
pub(crate) mod security_context;
pub(crate) mod serve;
pub(crate) mod shell;
pub(crate) mod stability;
pub(crate) mod stack;
mod stub;

pub use caller::Caller;
pub use death::DeathLink;
pub use handle::{Binder, WeakBinder};
pub use interface::{Interface, Strong, Weak};
pub use listeners::Listeners;
pub use remotable::Remotable;
pub use shell::ShellCommand;
pub use stability::Stability;
pub use stub::StubBuilder;
