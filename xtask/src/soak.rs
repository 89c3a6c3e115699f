//! `cargo xtask soak`: many calls, binders and deaths, with every loss and leak counted.

use std::fs;
use std::process::ExitCode;
use std::time::Duration;

use anyhow::{Result, ensure};
use tempfile::NamedTempFile;

use crate::java::Module;
use crate::machine::Machine;
use crate::outcome::Outcome;
use crate::tools::{self, AIDL, GRADLE, JDK, KMOD, QEMU};
use crate::{cargo, progress};

const MAIN: &str = "dev.ferrobinder.conformance.Soak";
const LIMIT: Duration = Duration::from_secs(20 * 60);
/// A heap that never fills and never grows: the collector stays idle, and what the process gains
/// in memory is native.
const IDLE_COLLECTOR: &str = "-Xms640m -Xmx640m -Xmn512m -XX:+AlwaysPreTouch";

pub(crate) fn run() -> Result<ExitCode> {
    tools::require(&[JDK, GRADLE, AIDL, QEMU, KMOD])?;
    let mut soak = Soak::build()?;
    soak.in_one_process(1_000_000, 100_000)?;
    soak.part(&mut Machine::with_driver()?, "kills", 200, "")?;
    soak.finish().map(|()| ExitCode::SUCCESS)
}

/// The `soak` stage. Its kills are a test of the `driver` stage, which boots a machine anyway.
pub(crate) fn short() -> Result<()> {
    let mut soak = Soak::build()?;
    soak.in_one_process(200_000, 20_000)?;
    soak.finish()
}

struct Soak {
    module: Module,
    counts: String,
    failed: Vec<&'static str>,
}

impl Soak {
    fn build() -> Result<Self> {
        let build = cargo::job("build").arg("--workspace");
        progress::step("Building the Rust libraries", || build.run())?;
        Ok(Self {
            module: progress::step("Building the soak", || {
                Module::build("tests/conformance", "test")
            })?,
            counts: String::new(),
            failed: Vec::new(),
        })
    }

    fn in_one_process(&mut self, calls: u32, objects: u32) -> Result<()> {
        self.part(&mut Machine::Host, "calls", calls, "")?;
        self.part(&mut Machine::Host, "objects", objects, IDLE_COLLECTOR)
    }

    /// A part that fails does not keep the others from running.
    fn part(
        &mut self,
        machine: &mut Machine,
        name: &'static str,
        count: u32,
        jvm_options: &str,
    ) -> Result<()> {
        let job = (self.module.main(MAIN)?.args([name, &count.to_string()]))
            .env("JAVA_TOOL_OPTIONS", jvm_options)
            .limit(LIMIT);
        let (counts, log) = (NamedTempFile::new()?, NamedTempFile::new()?);
        let outcome = progress::step(&format!("Soaking with {count} {name}"), || {
            let code = machine.stream(&job, counts.reopen()?, log.reopen()?)?;
            Outcome::new(&job, code, &fs::read(&log)?).into_output()
        });
        if let Err(error) = outcome {
            eprintln!("error: {error:#}\n");
            self.failed.push(name);
        }
        self.counts += &format!("\n{}", fs::read_to_string(&counts)?);
        Ok(())
    }

    fn finish(self) -> Result<()> {
        print!("{}", self.counts);
        let failed = self.failed.join(" and its ");
        ensure!(failed.is_empty(), "the soak failed in its {failed}");
        Ok(())
    }
}
