//! `cargo xtask bench`: each row beside its peer, in one run. `docs/performance.md` has the method.

mod report;

use std::fs;
use std::process::ExitCode;
use std::time::Duration;

use anyhow::{Context, Result};

use crate::java::Module;
use crate::job::Job;
use crate::machine::Machine;
use crate::tools::{self, AIDL, GRADLE, JDK, KMOD, QEMU};
use crate::{cargo, paths, progress};
use report::Report;

const LIMIT: Duration = Duration::from_secs(30 * 60);
const JVM_GROUPS: [&str; 5] = ["java", "rust", "kotlin", "older", "scale"];
/// On some AMD processors glibc's `rep movsb` is several times slower at unlucky addresses, which
/// hits either side by chance.
const NO_REP_MOVSB: &str = "glibc.cpu.x86_rep_movsb_threshold=0x7fffffff";

#[derive(clap::Args)]
pub(crate) struct Options {
    /// Measure only these groups of rows
    #[arg(value_name = "GROUP", value_parser = [&JVM_GROUPS[..], &["codec", "kernel"]].concat())]
    groups: Vec<String>,
}

pub(crate) fn run(options: &Options) -> Result<ExitCode> {
    let wants =
        |group: &str| options.groups.is_empty() || options.groups.iter().any(|it| it == group);
    let jvm_groups = Vec::from_iter(JVM_GROUPS.into_iter().filter(|it| wants(it)));
    tools::require(&[JDK, GRADLE, AIDL, QEMU, KMOD])?;
    let build = cargo::job("build").args(["--release", "--package=bench", "--features=rsbinder"]);
    progress::step("Building in release mode", || build.run())?;
    // For generating Kotlin and for the service manager, which are not timed.
    let command = cargo::job("build").arg("--package=ferrobinder-cli");
    progress::step("Building the command", || command.run())?;

    let release = paths::native().with_file_name("release");
    let native = |part| {
        Job::new(part, release.join("native-bench"))
            .arg(part)
            .limit(LIMIT)
    };
    let mut output = String::new();
    if !jvm_groups.is_empty() {
        let module = progress::step("Building the JMH benchmarks", || {
            Module::build("bench", "main")
        })?;
        let jmh = module
            .main("dev.ferrobinder.bench.Rows")?
            .env("GLIBC_TUNABLES", NO_REP_MOVSB)
            .arg(&release)
            .args(jvm_groups);
        output += &progress::step("Measuring on the JVM", || jmh.limit(LIMIT).run())?;
    }
    if wants("codec") {
        output += &progress::step("Measuring parcels", || native("codec").run())?;
    }
    if wants("kernel") {
        let mut machine = Machine::with_driver()?;
        let job = native("kernel").arg(paths::native().join("ferrobinder"));
        output += &progress::step("Measuring on the driver", || {
            machine.capture(&job)?.into_output()
        })?;
    }

    let report = Report::parse(&output)?;
    print!("\n{report}");
    let path = release.with_file_name("bench.json");
    fs::write(&path, report.to_json())
        .with_context(|| format!("cannot write {}", path.display()))?;
    Ok(ExitCode::SUCCESS)
}
