//! `check_compatible`, and how its verdicts compare with those of `aidl --checkapi`.

mod changes;

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use changes::{CHANGES, SHARED, Verdict};
use ferrobinder_aidl::{Builder, Nulls};
use tempfile::TempDir;

/// Two versions of the package `p`, laid out as Google's compiler wants them.
struct Versions(TempDir);

impl Versions {
    fn new(old: &str, new: &str) -> Self {
        let versions = Self(TempDir::new().unwrap());
        for (root, own) in [(versions.old(), old), (versions.current(), new)] {
            fs::create_dir_all(root.join("p")).unwrap();
            let shared = SHARED.map(|text| (text.split(' ').nth(1).unwrap(), text));
            for (name, text) in shared.into_iter().chain([("T", own)]) {
                if !text.is_empty() {
                    write_type(&root, name, text);
                }
            }
        }
        versions
    }

    fn old(&self) -> PathBuf {
        self.0.path().join("old")
    }

    fn current(&self) -> PathBuf {
        self.0.path().join("new")
    }

    fn check(&self, builder: Builder) -> Result<(), String> {
        let verdict = builder.source(self.current()).check_compatible(self.old());
        verdict.map_err(|error| error.to_string())
    }
}

fn write_type(root: &Path, name: &str, text: &str) {
    let imports = "import p.Off; import p.On; import p.P; import p.Q;";
    let imports = if name == "T" { imports } else { "" };
    let file = root.join(format!("p/{name}.aidl"));
    fs::write(file, format!("package p; {imports}\n{text}\n")).unwrap();
}

#[test]
fn each_change_has_its_verdict_and_one_message() {
    for (old, new, verdict) in CHANGES {
        let outcome = Versions::new(old, new).check(Builder::new());
        match (verdict, outcome) {
            (Verdict::Safe | Verdict::SafeUnlikeGoogle, Ok(())) => {}
            (Verdict::Breaks(part) | Verdict::BreaksUnlikeGoogle(part), Err(error)) => {
                assert!(error.contains(part), "{old} to {new}: {error}");
                assert_eq!(error.matches("error: ").count(), 1, "{error}");
            }
            (_, outcome) => panic!("{old} to {new}: {outcome:?}"),
        }
    }
}

#[test]
#[ignore = "needs Android 14's aidl; run `cargo xtask test aidl14`"]
fn googles_verdicts_differ_only_where_the_table_says_so() {
    let aidl = env::var_os("FERROBINDER_GOOGLE_AIDL").expect("FERROBINDER_GOOGLE_AIDL is not set");
    let checkapi = |old: PathBuf, new: PathBuf| {
        let mut command = Command::new(&aidl);
        let command = command.arg("--checkapi=compatible").args([old, new]);
        command.output().unwrap()
    };
    let mut disagreements = Vec::new();
    for (old, new, verdict) in CHANGES {
        let versions = Versions::new(old, new);
        // A refusal must be of the change, and not of either side's syntax.
        for side in [versions.old(), versions.current()] {
            let output = checkapi(side.clone(), side);
            assert!(output.status.success(), "{old} to {new}: {output:?}");
        }
        let output = checkapi(versions.old(), versions.current());
        let should_pass = matches!(verdict, Verdict::Safe | Verdict::BreaksUnlikeGoogle(_));
        if output.status.success() != should_pass {
            disagreements.push(format!("{old} to {new}: {output:?}"));
        }
    }
    assert!(disagreements.is_empty(), "{disagreements:#?}");
}

/// Google's compiler reads such a type only with a flag that the other side cannot have.
#[test]
fn change_of_stability_is_a_break() {
    let versions = Versions::new("parcelable T {}", "@VintfStability parcelable T {}");
    let error = versions.check(Builder::new()).unwrap_err();
    assert!(error.contains("gained `@VintfStability`"), "{error}");
}

#[test]
fn break_is_shown_in_the_new_source_beside_the_old() {
    let versions = Versions::new("parcelable T {\n int a;\n}", "parcelable T { long a; }");
    let error = versions.check(Builder::new()).unwrap_err();
    let [new, old] = ["new/p/T.aidl:2:16", "old/p/T.aidl:3:2"].map(|place| error.find(place));
    assert!(new.is_some() && new < old, "{error}");
}

#[test]
fn options_for_null_apply_to_both_sides() {
    let versions = Versions::new(
        "parcelable T { @nullable String a; }",
        "parcelable T { String a; String b; }",
    );
    assert!(versions.check(Builder::new()).is_err());
    assert_eq!(versions.check(Builder::new().nulls(Nulls::Java)), Ok(()));
    let by_name = Builder::new().nullable("p.T.a").nullable("p.T.b");
    assert_eq!(versions.check(by_name), Ok(()));
}

#[test]
fn old_side_that_is_missing_empty_or_invalid_is_an_error() {
    let versions = Versions::new("interface T { void a() }", "interface T { void a(); }");
    let error = versions.check(Builder::new()).unwrap_err();
    assert!(error.contains("old/p/T.aidl"), "{error}");
    fs::remove_dir_all(versions.old().join("p")).unwrap();
    let error = versions.check(Builder::new()).unwrap_err();
    assert!(error.contains("no .aidl file"), "{error}");
    fs::remove_dir(versions.old()).unwrap();
    let error = versions.check(Builder::new()).unwrap_err();
    assert!(error.contains("cannot read"), "{error}");
}
