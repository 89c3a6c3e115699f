//! A compiler from Android's AIDL to Rust code for the `ferrobinder` crate, and to Kotlin. It also
//! reads the crate's traits with `#[ferrobinder::interface]`, and gives Kotlin and AIDL for them.
//!
//! Run it from `build.rs`, then put `ferrobinder::include_aidl!();` in the crate:
//!
//! ```no_run
//! fn main() -> Result<(), ferrobinder_aidl::Error> {
//!     ferrobinder_aidl::Builder::new().source("../src/main/aidl").generate()
//! }
//! ```
#![forbid(unsafe_code)]

mod builder;
mod compatibility;
mod diagnostic;
mod error;
mod kotlin;
mod lexer;
mod loader;
mod markdown;
mod model;
mod outline;
mod parser;
mod place;
mod printer;
mod recursion;
mod resolver;
mod retyping;
mod rust;
mod sdk;
mod source;
mod surface;
mod syntax;
mod traits;

pub use builder::Builder;
pub use error::Error;
pub use retyping::Nulls;
