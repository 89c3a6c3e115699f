//! `cargo xtask test`: every lint and test, in stages.

mod aidl14;
mod app;
mod arm64;
mod beds;
mod consumer;
mod corpus;
mod demo;
mod driver;
mod driver_targets;
mod java;
mod jni_warnings;
mod portability;
mod released;
mod rust;
mod sanitizer;
mod snippets;
mod tally;

use std::process::ExitCode;
use std::{env, thread};

use anyhow::Result;
use clap::builder::PossibleValuesParser;

use crate::tools::{
    self, AAPT, AIDL, ANDROID_HEADERS, ASAN, CLANG, CLIPPY, CXX, DPKG_SOURCE, GRADLE, JDK, JDK_17,
    JNI_HEADERS, KMOD, LIBGBINDER, LLD, MAKE, Missing, OLDER_GRADLE, OLDER_JDK, QEMU, RESOURCES,
    RUSTFMT, STRIP, Tool,
};
use crate::{android, api, soak};
use tally::Tally;

const RELEASES_TOOLS: &[Tool] = &[
    JDK,
    GRADLE,
    AIDL,
    AAPT,
    RESOURCES,
    CXX,
    ANDROID_HEADERS,
    JNI_HEADERS,
];
const ART_TOOLS: &[Tool] = &[JDK, GRADLE, AIDL, AAPT, RESOURCES, CLANG, DPKG_SOURCE, MAKE];

/// In running order. A stage builds what it needs, so each also runs alone.
const STAGES: &[Stage] = &[
    Stage::new("fmt", &[RUSTFMT], rust::format),
    Stage::new("clippy", &[CLIPPY], rust::clippy),
    Stage::new("doc", &[], rust::doc),
    Stage::new("rust", &[], rust::test),
    Stage::new("snippets", &[], snippets::check),
    Stage::aside("android", android::CHECK_TOOLS, |_| android::check()),
    Stage::aside("desktops", &[], portability::desktops),
    Stage::aside("msrv", &[], portability::oldest_rust),
    Stage::aside("arm64", arm64::TOOLS, arm64::test),
    Stage::aside("size", &[STRIP], app::size),
    Stage::new("java", &[JDK, GRADLE, AIDL, AAPT, RESOURCES], java::check),
    Stage::new(
        "demo",
        &[JDK, GRADLE, AIDL, AAPT, RESOURCES],
        demo::in_process,
    ),
    Stage::new(
        "driver",
        &[JDK, GRADLE, AIDL, AAPT, RESOURCES, QEMU, KMOD, LIBGBINDER],
        driver::test,
    ),
    Stage::slow("api", api::TOOLS, |_| api::check()),
    Stage::slow("aidl14", aidl14::TOOLS, aidl14::test),
    Stage::slow("corpus", corpus::TOOLS, corpus::test),
    Stage::slow("released", &[JDK, GRADLE, AIDL, QEMU, KMOD], released::test),
    Stage::slow("android17", &[JDK, GRADLE, AIDL], java::android_17),
    Stage::slow("releases", RELEASES_TOOLS, beds::releases),
    Stage::slow("art", ART_TOOLS, beds::art),
    Stage::slow("shrink", ART_TOOLS, app::shrink),
    Stage::slow(
        "plugin",
        &[JDK, GRADLE, OLDER_JDK, OLDER_GRADLE, JDK_17, CLANG, LLD],
        java::plugin,
    ),
    Stage::slow(
        "consumer",
        &[JDK, GRADLE, OLDER_JDK, OLDER_GRADLE, JDK_17],
        consumer::test,
    ),
    Stage::slow("soak", &[JDK, GRADLE, AIDL], |_| soak::short()),
    Stage::by_name(
        "sanitizer",
        &[JDK, GRADLE, AIDL, QEMU, KMOD, LIBGBINDER, ASAN],
        sanitizer::test,
    ),
];

#[derive(clap::Args)]
pub(crate) struct Options {
    /// Run only these stages. The slow ones run only when named, or most with CI=true
    #[arg(value_name = "STAGE")]
    #[arg(value_parser = PossibleValuesParser::new(STAGES.iter().map(|stage| stage.name)))]
    stages: Vec<String>,
}

impl Options {
    fn selects(&self, stage: &Stage, in_ci: bool) -> bool {
        if self.stages.is_empty() {
            return stage.runs == Runs::Always || (in_ci && stage.runs == Runs::InCi);
        }
        self.stages.iter().any(|name| name == stage.name)
    }
}

/// Adds the tests that it runs to the tally, and fails if anything is wrong.
type Check = fn(&mut Tally) -> Result<()>;

struct Stage {
    name: &'static str,
    tools: &'static [Tool],
    check: Check,
    runs: Runs,
    is_aside: bool,
}

/// When a stage runs without being named.
#[derive(PartialEq)]
enum Runs {
    Always,
    InCi,
    Never,
}

impl Stage {
    const fn new(name: &'static str, tools: &'static [Tool], check: Check) -> Self {
        Self {
            name,
            tools,
            check,
            runs: Runs::Always,
            is_aside: false,
        }
    }

    const fn slow(name: &'static str, tools: &'static [Tool], check: Check) -> Self {
        Self {
            runs: Runs::InCi,
            ..Self::new(name, tools, check)
        }
    }

    /// A slow stage that builds in a folder of its own. It runs beside the stages after it, since
    /// Gradle and the virtual machine leave a core idle.
    const fn aside(name: &'static str, tools: &'static [Tool], check: Check) -> Self {
        Self {
            is_aside: true,
            ..Self::slow(name, tools, check)
        }
    }

    const fn by_name(name: &'static str, tools: &'static [Tool], check: Check) -> Self {
        Self {
            runs: Runs::Never,
            ..Self::new(name, tools, check)
        }
    }

    fn run(&self, may_skip: bool) -> Tally {
        let mut tally = Tally::default();
        tally.attempt(
            |tally| match tools::check(self.tools).and_then(|()| (self.check)(tally)) {
                Err(error) if may_skip && error.is::<Missing>() => {
                    eprintln!("  skip {}: {error}", self.name);
                    tally.skipped += 1;
                    Ok(())
                }
                outcome => outcome,
            },
        );
        tally
    }
}

pub(crate) fn run(options: &Options) -> Result<ExitCode> {
    let in_ci = env::var("CI").is_ok_and(|value| value == "true");
    let stages: Vec<_> = STAGES
        .iter()
        .filter(|s| options.selects(s, in_ci))
        .collect();
    tools::install(stages.iter().flat_map(|stage| stage.tools));

    let results = run_all(&stages, !in_ci);

    let mut total = Tally::default();
    println!();
    for (stage, tally) in stages.iter().zip(results) {
        println!("{:<11}{}", stage.name, tally.verdict());
        total += tally;
    }
    println!("\n{total}");
    Ok(ExitCode::from(u8::from(total.failed > 0)))
}

/// Returns the results in the order of the stages.
fn run_all(stages: &[&Stage], may_skip: bool) -> Vec<Tally> {
    let run = |stages: &[&Stage]| Vec::from_iter(stages.iter().map(|stage| stage.run(may_skip)));
    let first = stages.iter().take_while(|stage| !stage.is_aside).count();
    let (before, rest) = stages.split_at(first);
    let (aside, after) = rest.split_at(rest.iter().take_while(|stage| stage.is_aside).count());
    let before = run(before);
    thread::scope(|scope| {
        let aside = scope.spawn(|| run(aside));
        let after = run(after);
        [before, aside.join().expect("a stage panicked"), after].concat()
    })
}

#[cfg(test)]
mod tests {
    use anyhow::bail;

    use super::*;

    fn totals(check: Check, may_skip: bool) -> String {
        Stage::new("stage", &[], check).run(may_skip).to_string()
    }

    #[test]
    fn failure_outside_any_test_counts_as_one() {
        assert_eq!(totals(|_| bail!("lint"), true), "0 passed, 1 failed");
    }

    #[test]
    fn slow_stage_runs_when_named_or_in_ci() {
        let slow = Stage::slow("slow", &[], |_| Ok(()));
        let naming = |names: &[&str]| Options {
            stages: names.iter().map(|&name| name.into()).collect(),
        };
        assert!(!naming(&[]).selects(&slow, false));
        assert!(naming(&[]).selects(&slow, true));
        assert!(naming(&["slow"]).selects(&slow, false));
        assert!(!naming(&["other"]).selects(&slow, true));
        assert!(!naming(&[]).selects(&Stage::by_name("slowest", &[], |_| Ok(())), true));
    }

    #[test]
    fn result_of_a_stage_aside_keeps_its_place() {
        let passing = Stage::new("passing", &[], |_| Ok(()));
        let failing = Stage::aside("failing", &[], |_| bail!("aside"));
        let results = run_all(&[&passing, &failing, &passing], false);
        let failures: Vec<_> = results.iter().map(|tally| tally.failed).collect();
        assert_eq!(failures, [0, 1, 0]);
    }

    #[test]
    fn missing_tool_skips_a_stage_except_in_ci() {
        let check: Check = |_| bail!(Missing("a tool".to_owned()));
        assert_eq!(totals(check, true), "0 passed, 0 failed, 1 skipped");
        assert_eq!(totals(check, false), "0 passed, 1 failed");
    }
}
