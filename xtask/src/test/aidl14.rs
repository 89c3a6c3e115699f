//! The compiler beside Android 14's: its verdicts on changes, and the Java that it generates.

use anyhow::Result;

use super::tally::Tally;
use super::{java, rust};
use crate::tools::{self, AIDL_14, GRADLE, JDK, Tool};
use crate::{cargo, gradle, progress};

pub(super) const TOOLS: &[Tool] = &[JDK, GRADLE, AIDL_14];

pub(super) fn test(tally: &mut Tally) -> Result<()> {
    let aidl = tools::aidl14::program()?;
    // With one package, cargo would choose other features and build the dependencies again.
    let verdicts = cargo::job("test")
        .args(["--workspace", "--test=compatibility", "--", "--ignored"])
        .env("FERROBINDER_GOOGLE_AIDL", &aidl);
    tally.attempt(|tally| {
        progress::step("Comparing verdicts with `aidl --checkapi`", || {
            tally.add_libtest(verdicts.capture()?).map(drop)
        })
    });

    rust::build()?;
    let suite = gradle::job()?
        .arg(gradle::property("aidl14", aidl))
        .arg(":tests:aidl14:test");
    tally.attempt(|tally| java::test_with(tally, "Calling Android 14's Java", suite).map(drop));
    Ok(())
}
