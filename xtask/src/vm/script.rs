//! Writes a job as a script for the guest's shell.

use std::env;
use std::ffi::{OsStr, OsString};
use std::os::unix::ffi::OsStrExt;

use anyhow::Result;

use crate::job::Job;

/// The variables that the guest inherits. The script is a file, so it gets no more than it needs.
const KEPT: &[&str] = &[
    "CI",
    "HOME",
    "LANG",
    "LD_LIBRARY_PATH",
    "PATH",
    "TERM",
    "TZ",
];
const KEPT_PREFIXES: &[&str] = &["ANDROID_", "FERROBINDER_", "JAVA_", "LC_", "RUST_"];

/// Every word is quoted, so the shell passes each on unchanged.
pub(super) fn of(job: &Job) -> Result<Vec<u8>> {
    let inherited = env::vars_os().filter(|(name, _)| is_kept(name));
    let variables = inherited.chain(job.environment.iter().cloned());

    let mut words: Vec<OsString> = vec!["exec".into(), "/usr/bin/env".into(), "--chdir".into()];
    words.push(job.directory.clone().into());
    words.extend(variables.map(|(name, value)| [name, value].join(OsStr::new("="))));
    words.extend(job.limited_command_line());
    Ok(shlex::bytes::try_join(
        words.iter().map(|word| word.as_bytes()),
    )?)
}

fn is_kept(name: &OsStr) -> bool {
    let name = name.to_string_lossy();
    KEPT.contains(&&*name) || KEPT_PREFIXES.iter().any(|prefix| name.starts_with(prefix))
}

#[cfg(test)]
mod tests {
    use std::process::Command;

    use super::*;

    fn output_of(job: &Job) -> Vec<u8> {
        let script = of(job).unwrap();
        let mut shell = Command::new("/bin/sh");
        shell.env_clear().arg("-c").arg(OsStr::from_bytes(&script));
        shell.output().unwrap().stdout
    }

    #[test]
    fn arguments_arrive_unchanged() {
        let words: [&[u8]; 7] = [
            b"a b",
            b"",
            b"$(id) `id`",
            b"'\"\\",
            b"*;!",
            b"1\n2",
            b"\xff",
        ];
        let job = Job::new("print", "printf").arg("%s|");
        let output = output_of(&job.args(words.map(OsStr::from_bytes)));
        assert_eq!(output, [words.join(&b'|'), b"|".to_vec()].concat());
    }

    #[test]
    fn directory_and_variables_are_kept() {
        let job = Job::new("print", "sh").args(["-c", "echo \"$(pwd) $GREETING\""]);
        let job = job.directory("/usr").env("GREETING", "a $b");
        assert_eq!(output_of(&job), b"/usr a $b\n");
    }

    #[test]
    fn other_variables_stay_on_the_host() {
        assert!(is_kept("RUST_BACKTRACE".as_ref()));
        assert!(!is_kept("CARGO_REGISTRY_TOKEN".as_ref()));
    }
}
