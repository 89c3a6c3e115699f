//! Binder RPC. Each test connects only to a server that it has started.
#![cfg(target_os = "linux")]

mod access;
mod addresses;
mod bad_input;
mod calls;
mod death;
mod limits;
mod raw;
mod sensitive;
mod support;
mod suspending;
mod with_rsbinder;
