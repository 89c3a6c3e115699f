//! Counts tests, from what their runners report.

use std::fmt;
use std::ops::AddAssign;

use anyhow::{Context, Result, ensure};

use crate::outcome::Outcome;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Tally {
    pub(super) passed: usize,
    pub(super) failed: usize,
    pub(super) skipped: usize,
}

impl Tally {
    /// Runs a check and reports its error. A lint or a crash fails no test, so it counts as one.
    pub(super) fn attempt(&mut self, check: impl FnOnce(&mut Self) -> Result<()>) {
        let mut own = Self::default();
        if let Err(error) = check(&mut own) {
            eprintln!("error: {error:#}\n");
            own.failed = own.failed.max(1);
        }
        *self += own;
    }

    /// The result in a word or two.
    pub(super) fn verdict(&self) -> String {
        match self {
            Self { failed: 1.., .. } => "FAILED".to_owned(),
            Self {
                passed: 0,
                skipped: 0,
                ..
            } => "ok".to_owned(),
            Self { passed: 0, .. } => "skipped".to_owned(),
            Self { passed, .. } => format!("ok, {passed} tests"),
        }
    }

    /// Counts a job that reports as libtest does. Returns its output if it ran tests and all passed.
    pub(super) fn add_libtest(&mut self, outcome: Outcome) -> Result<String> {
        let counted = Self::of_libtest(&outcome.output);
        *self += counted;
        let name = outcome.name.clone();
        let output = outcome.into_output()?;
        ensure!(counted.failed == 0, "{name} has failed tests:\n{output}");
        ensure!(counted.passed > 0, "{name} ran no test:\n{output}");
        Ok(output)
    }

    /// Sums the lines like `test result: ok. 3 passed; 0 failed; 1 ignored; ...`.
    fn of_libtest(output: &str) -> Self {
        let mut tally = Self::default();
        for line in output.lines().filter(|l| l.starts_with("test result: ")) {
            let words: Vec<_> = line.split([' ', ';']).collect();
            let count = |label| {
                let pair = words.windows(2).find(|pair| pair[1] == label);
                pair.and_then(|pair| pair[0].parse().ok()).unwrap_or(0)
            };
            tally += Self {
                passed: count("passed"),
                failed: count("failed"),
                skipped: count("ignored"),
            };
        }
        tally
    }

    /// Reads one of JUnit's XML reports.
    pub(super) fn of_junit(report: &str) -> Result<Self> {
        let document = roxmltree::Document::parse(report).context("the report is not XML")?;
        let mut tally = Self::default();
        for case in document.descendants() {
            let has = |tag| case.children().any(|child| child.has_tag_name(tag));
            match case.tag_name().name() {
                "testcase" if has("failure") || has("error") => tally.failed += 1,
                "testcase" if has("skipped") => tally.skipped += 1,
                "testcase" => tally.passed += 1,
                _ => {}
            }
        }
        Ok(tally)
    }
}

impl AddAssign for Tally {
    fn add_assign(&mut self, other: Self) {
        self.passed += other.passed;
        self.failed += other.failed;
        self.skipped += other.skipped;
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} passed, {} failed", self.passed, self.failed)?;
        if self.skipped > 0 {
            write!(f, ", {} skipped", self.skipped)?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::job::Job;

    #[test]
    fn libtest_results_are_summed() {
        let tally = Tally::of_libtest(
            "test one ... ok\n\
             test result: ok. 3 passed; 0 failed; 1 ignored; 0 measured; 9 filtered out\n\
             test result: FAILED. 10 passed; 2 failed;\n",
        );
        assert_eq!(tally.to_string(), "13 passed, 2 failed, 1 skipped");
    }

    #[test]
    fn success_without_a_test_is_an_error() {
        let outcome = Outcome::new(&Job::new("suite", "true"), 0, b"");
        let error = Tally::default().add_libtest(outcome).unwrap_err();
        assert_eq!(error.to_string(), "suite ran no test:\n");
    }

    #[test]
    fn junit_cases_are_counted_by_their_result() {
        let report = "<testsuite tests='0'>
            <testcase><system-out/></testcase> <testcase><skipped/></testcase>
            <testcase><failure/></testcase> <testcase><error/></testcase>
        </testsuite>";
        let tally = Tally::of_junit(report).unwrap();
        assert_eq!(tally.to_string(), "1 passed, 2 failed, 1 skipped");
    }
}
