//! Binder RPC: Android's protocol for Binder over sockets. It needs no driver.
//!
//! A [`Server`] gives one binder, its root, to each peer that its rule admits:
//!
//! ```no_run
//! use ferrobinder_rpc::{Address, Peer, Server};
//!
//! # fn serve(service: ferrobinder::Binder) -> std::io::Result<()> {
//! let address = Address::Unix("/run/calc.sock".into());
//! let admits = |peer: &Peer| matches!(peer, Peer::Unix { uid: 1000, .. });
//! Server::listen(&address, service, admits)?.join()
//! # }
//! ```
//!
//! A client opens a [`Session`]. Its root is a [`Binder`](ferrobinder::Binder) like any other:
//!
//! ```no_run
//! use ferrobinder_rpc::{Address, Session};
//!
//! let session = Session::connect(&Address::Unix("/run/calc.sock".into()))?;
//! println!("{}", session.root().descriptor()?);
//! # Ok::<(), ferrobinder::Status>(())
//! ```
//!
//! Nothing is encrypted, and only a Unix socket says who its peer is: see [`Peer`].
#![forbid(unsafe_code)]

mod address;
mod client;
mod connection;
mod hall;
mod limits;
mod peer;
mod server;
mod session;
mod socket;
mod sync;
mod wire;

pub use address::Address;
pub use client::Session;
pub use limits::Limits;
pub use peer::Peer;
pub use server::Server;
