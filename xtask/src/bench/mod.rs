//! `cargo xtask bench`: each row beside its peer, in one run. `docs/performance.md` has the method.

mod footprint;
mod peers;
mod report;
mod selection;

use std::fs;
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

use anyhow::{Context, Result};

use crate::java::{self, Module};
use crate::job::Job;
use crate::machine::Machine;
use crate::tools::{self, AIDL, GRADLE, JDK, KMOD, QEMU, STRIP};
use crate::{cargo, paths, progress};
use report::Report;
use selection::Selection;

const LIMIT: Duration = Duration::from_secs(60 * 60);
const JMH_GROUPS: [&str; 6] = ["java", "rust", "kotlin", "older", "floor", "scale"];
const NATIVE_GROUPS: [&str; 3] = ["codec", "kernel", "rpc"];
const OTHER_GROUPS: [&str; 3] = ["startup", "remote", "footprint"];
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
    let groups = [
        &JMH_GROUPS[..],
        &peers::GROUPS,
        &NATIVE_GROUPS,
        &OTHER_GROUPS,
    ]
    .concat();
    let run = Run {
        selection: Selection::new(&groups, &options.prefixes)?,
        is_quick: options.quick,
        release: paths::native().with_file_name("release"),
    };
    run.build()?;
    let report = Report::parse(&run.measure()?)?;
    print!("\n{report}");
    let path = run.release.with_file_name("bench.json");
    fs::write(&path, report.to_json())
        .with_context(|| format!("cannot write {}", path.display()))?;
    run.selection.check_found(&Vec::from_iter(report.names()))?;
    Ok(ExitCode::SUCCESS)
}

struct Run {
    selection: Selection,
    is_quick: bool,
    /// Where cargo leaves what is timed.
    release: PathBuf,
}

impl Run {
    fn wants(&self, groups: &[&str]) -> bool {
        !self.selection.within(groups).is_empty()
    }

    fn build(&self) -> Result<()> {
        tools::require(&[JDK, GRADLE, AIDL, STRIP, QEMU, KMOD])?;
        if self.wants(&[&JMH_GROUPS[..], &NATIVE_GROUPS, &OTHER_GROUPS].concat()) {
            let build = cargo::job("build")
                .args(["--release", "--package=bench", "--features=rsbinder"])
                .args((!self.wants(&NATIVE_GROUPS)).then_some("--lib"));
            progress::step("Building in release mode", || build.run())?;
        }
        // For generating code and for the service manager, which are not timed.
        let command = cargo::job("build").arg("--package=ferrobinder-cli");
        progress::step("Building the command", || command.run())?;
        if self.wants(&JMH_GROUPS) || self.wants(&["startup", "remote"]) {
            progress::step("Building the JVM's side", || {
                java::build([("bench", "main")])
            })?;
        }
        if self.wants(&peers::GROUPS) {
            peers::build(&self.release)?;
        }
        Ok(())
    }

    /// Returns what the programs print.
    fn measure(&self) -> Result<String> {
        let mut output = String::new();
        if self.wants(&JMH_GROUPS) {
            let job = self.on_jvm("Rows", &JMH_GROUPS)?;
            output += &progress::step("Measuring on the JVM", || job.run())?;
        }
        if self.wants(&peers::GROUPS) {
            let job = self.in_module(peers::MODULE, "Rows", &peers::GROUPS)?;
            output += &progress::step("Measuring beside UniFFI and BoltFFI", || job.run())?;
        }
        if self.wants(&["startup"]) {
            let job = self.on_jvm("StartupRows", &["startup"])?;
            output += &progress::step("Measuring first calls", || job.run())?;
        }
        if self.wants(&["codec"]) {
            output += &progress::step("Measuring parcels", || self.native("codec").run())?;
        }
        if self.wants(&["kernel"]) {
            let job = self
                .native("kernel")
                .arg(paths::native().join("ferrobinder"));
            output += &on_driver("Measuring on the driver", &job)?;
        }
        if self.wants(&["rpc"]) {
            output += &progress::step("Measuring on sockets", || self.native("rpc").run())?;
        }
        if self.wants(&["remote"]) {
            let job = self.on_jvm("RemoteRows", &["remote"])?;
            output += &on_driver("Measuring between JVMs", &job)?;
        }
        Ok(output + &footprint::measure(&self.selection.within(&["footprint"]))?)
    }

    fn on_jvm(&self, class: &str, groups: &[&str]) -> Result<Job> {
        self.in_module("bench", class, groups)
    }

    fn in_module(&self, folder: &str, class: &str, groups: &[&str]) -> Result<Job> {
        let options = vec![format!("-Dquick={}", self.is_quick).into()];
        Ok(Module::built(folder, "main")?
            .main_with(options, &format!("dev.ferrobinder.bench.{class}"))?
            .env("GLIBC_TUNABLES", NO_REP_MOVSB)
            .arg(&self.release)
            .args(self.selection.within(groups))
            .limit(LIMIT))
    }

    fn native(&self, group: &str) -> Job {
        Job::new(group, self.release.join("native-bench"))
            .env(
                "FERROBINDER_BENCH_ROWS",
                self.selection.within(&[group]).join(" "),
            )
            .env("FERROBINDER_BENCH_QUICK", self.is_quick.to_string())
            .arg(group)
            .limit(LIMIT)
    }
}

/// Each job boots a machine of its own, since it starts its own service manager.
fn on_driver(title: &str, job: &Job) -> Result<String> {
    let mut machine = Machine::with_driver()?;
    progress::step(title, || machine.capture(job)?.into_output())
}
