//! Every suite, on the framework classes of older releases and on ART.

use std::sync::Mutex;
use std::thread;
use std::time::Duration;

use anyhow::Result;
use clap::ValueEnum;

use super::demo;
use super::tally::Tally;
use crate::beds::{Bed, Suite};
use crate::java::Module;
use crate::job::Job;
use crate::progress;

const LEVELS: [u8; 8] = [21, 23, 26, 28, 30, 31, 33, 35];
const JVMS_AT_ONCE: usize = 2;
const LIMIT: Duration = Duration::from_secs(10 * 60);

pub(super) fn releases(tally: &mut Tally) -> Result<()> {
    run(&LEVELS.map(Bed::Release), tally)
}

pub(super) fn art(tally: &mut Tally) -> Result<()> {
    run(&[Bed::Art], tally)?;
    // The sample's suite has built it.
    demo::check_on_art(&Module::built("tests/sample", "test")?)
}

fn run(beds: &[Bed], tally: &mut Tally) -> Result<()> {
    let suites = Suite::build(Suite::value_variants())?;
    Bed::set_up(beds)?;
    let mut jobs = Vec::new();
    for suite in &suites {
        for &bed in beds {
            jobs.push(suite.job(bed, &[])?.limit(LIMIT));
        }
    }

    let (jobs, tally) = (Mutex::new(jobs.iter()), Mutex::new(tally));
    let next = || jobs.lock().unwrap().next();
    let work = || {
        while let Some(job) = next() {
            let counted = count(job);
            **tally.lock().unwrap() += counted;
        }
    };
    progress::step("Running the suites", || {
        thread::scope(|scope| (0..JVMS_AT_ONCE).for_each(|_| _ = scope.spawn(work)));
        Ok(())
    })
}

fn count(job: &Job) -> Tally {
    let mut tally = Tally::default();
    tally.attempt(|tally| tally.add_libtest(job.capture()?).map(drop));
    eprintln!("       {}: {tally}", job.name);
    tally
}
