//! `cargo xtask on`: a suite on an older release of Android, or on ART.

mod art;
mod edits;
mod releases;
mod suite;

use std::ffi::{OsStr, OsString};
use std::process::ExitCode;
use std::{env, fmt, io};

use anyhow::{Result, bail};

use crate::java::Module;
use crate::job::Job;
use crate::machine::Machine;
use crate::paths;
use crate::tools::{self, AAPT, AIDL, GRADLE, JDK, RESOURCES};
pub(crate) use art::r8;
pub(crate) use suite::Suite;

#[derive(clap::Args)]
pub(crate) struct Options {
    /// An API level from 21 to 36, or `art`
    #[arg(value_parser = Bed::parse)]
    bed: Bed,
    suite: Suite,
    /// Run only the test classes whose names contain one of these
    #[arg(value_name = "CLASS")]
    classes: Vec<String>,
}

pub(crate) fn run(options: &Options) -> Result<ExitCode> {
    tools::require(&[JDK, GRADLE, AIDL, AAPT, RESOURCES])?;
    Bed::set_up(&[options.bed])?;
    let suite = Suite::build(&[options.suite])?.remove(0);
    let job = suite.job(options.bed, &options.classes)?;
    Ok(Machine::Host
        .stream(&job, io::stdout(), io::stderr())?
        .into())
}

/// Something other than the newest framework on HotSpot to run Java on.
#[derive(Clone, Copy)]
pub(crate) enum Bed {
    Release(u8),
    Art,
}

impl Bed {
    fn parse(word: &str) -> Result<Self> {
        match word.parse() {
            Ok(level @ 21..=releases::NEWEST) => Ok(Self::Release(level)),
            _ if word == "art" => Ok(Self::Art),
            _ => bail!("it must be an API level from 21 to 36, or `art`"),
        }
    }

    /// Gets and builds what the beds need.
    pub(crate) fn set_up(beds: &[Self]) -> Result<()> {
        let mut levels = Vec::new();
        for &bed in beds {
            match bed {
                Self::Release(level) => levels.push(level),
                Self::Art => art::set_up()?,
            }
        }
        releases::set_up(&levels)
    }

    /// Runs a main class on a bed that is set up, with cargo's libraries.
    pub(crate) fn main(self, module: &Module, class: &str) -> Result<Job> {
        match self {
            Self::Release(level) => releases::main(level, module, class),
            Self::Art => art::main(module, class),
        }
    }
}

/// Cargo's libraries, and the copy of one that the conformance suite loads under another name.
fn library_path() -> Result<OsString> {
    let twin = paths::root().join("tests/conformance/build/twin");
    Ok(env::join_paths([paths::native(), &twin])?)
}

fn option(prefix: &str, value: impl AsRef<OsStr>) -> OsString {
    OsString::from_iter([prefix.as_ref(), value.as_ref()])
}

impl fmt::Display for Bed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Release(level) => write!(f, "API {level}"),
            Self::Art => write!(f, "ART"),
        }
    }
}
