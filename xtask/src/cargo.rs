//! Runs cargo.

use std::env;

use crate::job::Job;

/// `cargo VERB`, with the cargo that started xtask.
pub(crate) fn job(verb: &str) -> Job {
    let cargo = env::var_os("CARGO").unwrap_or_else(|| "cargo".into());
    Job::new(&format!("cargo {verb}"), cargo).arg(verb)
}
