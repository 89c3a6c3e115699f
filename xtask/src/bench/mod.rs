//! `cargo xtask bench`: each row beside its peer, in one run. `docs/performance.md` has the method.

mod report;
mod selection;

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
use selection::Selection;

const LIMIT: Duration = Duration::from_secs(30 * 60);
const JVM_GROUPS: [&str; 5] = ["java", "rust", "kotlin", "older", "scale"];
const NATIVE_GROUPS: [&str; 2] = ["codec", "kernel"];
/// On some AMD processors glibc's `rep movsb` is several times slower at unlucky addresses, which
/// hits either side by chance.
const NO_REP_MOVSB: &str = "glibc.cpu.x86_rep_movsb_threshold=0x7fffffff";

#[derive(clap::Args)]
pub(crate) struct Options {
    /// Measure only the rows whose names begin so, such as `older` or `older/listener`
    #[arg(value_name = "ROW")]
    prefixes: Vec<String>,

    /// Use one JVM and fewer rounds, for tuning
    #[arg(long)]
    quick: bool,
}

pub(crate) fn run(options: &Options) -> Result<ExitCode> {
    let groups = [&JVM_GROUPS[..], &NATIVE_GROUPS].concat();
    let selection = Selection::new(&groups, &options.prefixes)?;
    let wants = |groups: &[&str]| !selection.within(groups).is_empty();
    tools::require(&[JDK, GRADLE, AIDL, QEMU, KMOD])?;
    let build = cargo::job("build")
        .args(["--release", "--package=bench", "--features=rsbinder"])
        .args((!wants(&NATIVE_GROUPS)).then_some("--lib"));
    progress::step("Building in release mode", || build.run())?;
    // For generating Kotlin and for the service manager, which are not timed.
    let command = cargo::job("build").arg("--package=ferrobinder-cli");
    progress::step("Building the command", || command.run())?;

    let release = paths::native().with_file_name("release");
    let native = |part| {
        Job::new(part, release.join("native-bench"))
            .env(
                "FERROBINDER_BENCH_ROWS",
                selection.within(&[part]).join(" "),
            )
            .env("FERROBINDER_BENCH_QUICK", options.quick.to_string())
            .arg(part)
            .limit(LIMIT)
    };
    let mut output = String::new();
    if wants(&JVM_GROUPS) {
        let module = progress::step("Building the JMH benchmarks", || {
            Module::build("bench", "main")
        })?;
        let jmh = module
            .main_with(
                vec![format!("-Dquick={}", options.quick).into()],
                "dev.ferrobinder.bench.Rows",
            )?
            .env("GLIBC_TUNABLES", NO_REP_MOVSB)
            .arg(&release)
            .args(selection.within(&JVM_GROUPS));
        output += &progress::step("Measuring on the JVM", || jmh.limit(LIMIT).run())?;
    }
    if wants(&["codec"]) {
        output += &progress::step("Measuring parcels", || native("codec").run())?;
    }
    if wants(&["kernel"]) {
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
    selection.check_found(&Vec::from_iter(report.names()))?;
    Ok(ExitCode::SUCCESS)
}
