//! The framework classes of older releases.

use anyhow::{Result, bail};

use crate::java::Module;
use crate::job::Job;

pub(super) fn main(_: u8, _: &Module, _: &str) -> Result<Job> {
    bail!("the older releases are not set up")
}
