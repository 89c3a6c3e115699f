//! Finds the complaints of `-Xcheck:jni`, which do not change a JVM's exit code.

use anyhow::{Result, bail, ensure};

/// The ways in which HotSpot begins a complaint.
const COMPLAINTS: &[&str] = &[
    "WARNING in native method",
    "FATAL ERROR in native method",
    "WARNING: JNI local refs",
    "Warning: Calling other JNI functions",
    "handler modified!",
];

/// What marks a complaint as Google's. Each is in one line of such a complaint, and nowhere else.
const GOOGLES: &[&str] = &[
    // Seven while the library loads. `NativeLibraries.load` would also excuse our `JNI_OnLoad`.
    "dev.ferrobinder.testing.internal.NativeRuntime.load(",
    // One each time that the driver refuses a call. Rust calls only the functions that end in `A`.
    "from CallStaticVoidMethodV",
];

const SHOWN_LINES: usize = 12;

/// Fails on any complaint in the output of JVMs, except Google's own.
pub(super) fn check(output: &str) -> Result<()> {
    // Counting stays right when the stacks of two threads or JVMs are interleaved.
    let count = |marks: &[&str]| -> usize { marks.iter().map(|m| output.matches(m).count()).sum() };
    let (all, googles) = (count(COMPLAINTS), count(GOOGLES));
    if all > googles {
        let is_ours = |complaint: &String| !GOOGLES.iter().any(|mark| complaint.contains(mark));
        let first = complaints(output)
            .into_iter()
            .find(is_ours)
            .unwrap_or_default();
        let shown: Vec<_> = first.lines().take(SHOWN_LINES).collect();
        bail!(
            "unexpected warnings of -Xcheck:jni: {}. The first:\n{}",
            all - googles,
            shown.join("\n")
        );
    }
    ensure!(
        googles > 0,
        "the warnings of Google's library are absent, so -Xcheck:jni is off or its output is lost"
    );
    Ok(())
}

/// Each complaint with its stack.
fn complaints(output: &str) -> Vec<String> {
    let mut complaints: Vec<String> = Vec::new();
    for line in output.lines() {
        if COMPLAINTS.iter().any(|words| line.contains(words)) {
            complaints.push(line.to_owned());
        } else if let Some(open) = complaints.last_mut()
            && line.starts_with('\t')
        {
            *open += &format!("\n{line}");
        }
    }
    complaints
}

#[cfg(test)]
mod tests {
    use super::*;

    fn warning_under(caller: &str) -> String {
        format!(
            "WARNING in native method: JNI call made without checking exceptions\n\
             \tat jdk.internal.loader.NativeLibraries.load(java.base@25/Native Method)\n\
             \t- locked <0x1> (a java.lang.Object)\n\
             \tat dev.ferrobinder.{caller}(Source.java:1)\n"
        )
    }

    fn googles() -> String {
        warning_under("testing.internal.NativeRuntime.load")
    }

    #[test]
    fn googles_warnings_pass() {
        check(&format!("before\n{}after\n", googles().repeat(7))).unwrap();
    }

    #[test]
    fn interleaved_warnings_of_two_jvms_pass() {
        let warning = googles();
        let twice = warning.lines().map(|line| format!("{line}\n{line}\n"));
        check(&twice.collect::<String>()).unwrap();
    }

    #[test]
    fn warning_while_our_library_loads_fails() {
        let output = warning_under("RustLibrary.load") + &googles();
        let error = check(&output).unwrap_err().to_string();
        assert!(error.contains("RustLibrary.load"), "{error}");
    }

    #[test]
    fn warning_under_googles_proxy_passes_only_after_a_call_from_cpp() {
        let warning = |function| {
            let stack = "\tat another.Thread.run()\n\tat android.os.BinderProxy.transactNative()\n";
            format!("WARNING in native method: unchecked, from {function}\n{stack}")
        };
        check(&(googles() + &warning("CallStaticVoidMethodV"))).unwrap();
        check(&(googles() + &warning("CallStaticVoidMethodA"))).unwrap_err();
    }

    #[test]
    fn warning_without_a_stack_fails() {
        let output = googles() + "Warning: SIGSEGV handler modified!\n";
        let error = check(&output).unwrap_err().to_string();
        assert!(error.ends_with("SIGSEGV handler modified!"), "{error}");
    }

    #[test]
    fn silence_means_that_nothing_was_checked() {
        let error = check("BUILD SUCCESS\n").unwrap_err().to_string();
        assert!(error.contains("-Xcheck:jni is off"), "{error}");
    }
}
