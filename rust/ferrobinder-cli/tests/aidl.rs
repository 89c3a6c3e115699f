//! The verb `aidl`, run as a user runs it.

use std::fs;
use std::process::Command;

use ferrobinder_aidl::{Builder, Nulls};
use tempfile::TempDir;

const PLAYER: &str =
    "package app; import lib.Track; interface IPlayer { void play(in Track track); }";

struct Project(TempDir);

impl Project {
    fn new() -> Self {
        let project = Self(TempDir::new().unwrap());
        for (name, text) in [
            ("my app/IPlayer.aidl", PLAYER),
            ("lib/Track.aidl", "package lib; parcelable Track;"),
        ] {
            let path = project.0.path().join(name);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, text).unwrap();
        }
        project
    }

    /// The exit code, and what went to standard error.
    fn run(&self, arguments: &[&str]) -> (i32, String) {
        let mut command = Command::new(env!("CARGO_BIN_EXE_ferrobinder"));
        let output = command
            .current_dir(&self.0)
            .arg("aidl")
            .args(arguments)
            .output()
            .unwrap();
        (
            output.status.code().unwrap(),
            String::from_utf8(output.stderr).unwrap(),
        )
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    fn builder(&self) -> Builder {
        let root = self.0.path();
        Builder::new()
            .source(root.join("my app"))
            .include(root.join("lib"))
    }
}

#[test]
fn file_or_folder_gives_what_a_build_script_gets() {
    let project = Project::new();
    let expected = project.builder().generate_string().unwrap();
    for (source, output) in [
        ("my app", "out.rs"),
        ("my app/IPlayer.aidl", "new/folder/out.rs"),
    ] {
        assert_eq!(
            project.run(&["-I", "lib", "-o", output, source]),
            (0, String::new())
        );
        assert_eq!(project.read(output), expected);
    }
}

#[test]
fn options_reach_the_compiler() {
    let project = Project::new();
    let options = [
        "--map=lib.Track=crate::Song",
        "--interface-version=3",
        "--interface-hash=abc",
    ];
    let (code, _) = project.run(&[&options[..], &["-Ilib", "-oout.rs", "my app"]].concat());
    let builder = project
        .builder()
        .map_type("lib.Track", "crate::Song")
        .version(3)
        .hash("abc");
    assert_eq!(
        (code, project.read("out.rs")),
        (0, builder.generate_string().unwrap())
    );
}

#[test]
fn errors_are_shown_and_the_old_output_is_kept() {
    let project = Project::new();
    fs::write(project.0.path().join("out.rs"), "old").unwrap();
    let (code, errors) = project.run(&["-o", "out.rs", "my app"]);
    assert_eq!((code, project.read("out.rs").as_str()), (1, "old"));
    assert!(
        errors.starts_with("error: cannot find the imported type `lib.Track`"),
        "{errors}"
    );
    assert!(
        errors.contains("IPlayer.aidl:1:21") && errors.contains("`-I`"),
        "{errors}"
    );
}

#[test]
fn output_that_cannot_be_written_is_named() {
    let (code, errors) = Project::new().run(&["-I", "lib", "-o", "lib", "my app"]);
    assert_eq!(code, 1);
    assert!(errors.starts_with("error: cannot write lib: "), "{errors}");
}

#[test]
fn wrong_command_line_exits_with_2() {
    let project = Project::new();
    for arguments in [
        &["my app"][..],
        &["-o", "out.rs"],
        &["--map", "x", "-o", "out.rs", "lib"],
    ] {
        assert_eq!(project.run(arguments).0, 2, "{arguments:?}");
    }
}

#[test]
fn kotlin_goes_into_the_folders_of_its_packages() {
    let project = Project::new();
    let arguments = ["--lang", "kotlin", "-I", "lib", "-o", "out", "my app"];
    assert_eq!(project.run(&arguments), (0, String::new()));
    let code = project.read("out/app/kt/IPlayer.kt");
    assert!(code.contains("suspend fun play(track: Track)"), "{code}");
}

#[test]
fn rusts_options_are_refused_for_kotlin() {
    let arguments = ["--lang", "kotlin", "--async", "-o", "out", "my app"];
    let (code, error) = Project::new().run(&arguments);
    assert_ne!(code, 0);
    assert!(error.contains("--async are for Rust"), "{error}");
}

#[test]
fn parcelable_too_wide_for_the_jvm_is_refused_for_kotlin() {
    let project = Project::new();
    let fields: String = (0..123).map(|index| format!("long f{index};")).collect();
    let aidl = format!("parcelable Wide {{ {fields} }}");
    fs::write(project.0.path().join("Wide.aidl"), aidl).unwrap();
    let (code, error) = project.run(&["--lang", "kotlin", "-o", "out", "Wide.aidl"]);
    assert_eq!(code, 1);
    assert!(error.contains("`Wide` has too many fields"), "{error}");
}

#[test]
fn options_for_null_text_and_leftovers_reach_the_compiler() {
    let project = Project::new();
    let aidl = "package app; interface IPlayer { String find(String title, String artist); }";
    fs::write(project.0.path().join("my app/IPlayer.aidl"), aidl).unwrap();
    let (title, artist) = ("app.IPlayer.find.title", "app.IPlayer.find.artist");
    let plain = project.builder().generate_string().unwrap();
    for (options, builder) in [
        (
            &["--nulls", "java"][..],
            project.builder().nulls(Nulls::Java),
        ),
        (
            &["--nullable", title, "--nullable", artist],
            project.builder().nullable(title).nullable(artist),
        ),
        (&["--string16", title], project.builder().string16(title)),
        (
            &["--min-sdk-version", "33"],
            project.builder().min_sdk_version(33),
        ),
    ] {
        let outcome = project.run(&[options, &["-oout.rs", "my app"]].concat());
        assert_eq!(outcome, (0, String::new()));
        assert_eq!(project.read("out.rs"), builder.generate_string().unwrap());
        assert_ne!(project.read("out.rs"), plain);
    }
}

#[test]
fn break_of_an_old_peer_fails_and_writes_nothing() {
    let project = Project::new();
    let check = |methods: &str, more: &[&str]| {
        let aidl = PLAYER.replace("void play(in Track track);", methods);
        fs::write(project.0.path().join("New.aidl"), aidl).unwrap();
        project.run(&[&["-Ilib", "--check-compatible", "my app", "New.aidl"], more].concat())
    };
    assert_eq!(
        check("void play(in Track track); void stop();", &[]),
        (0, String::new())
    );
    let (code, errors) = check("void stop(); void play(in Track track);", &["-oout.rs"]);
    assert_eq!(code, 1);
    assert!(
        errors.contains("`stop` takes the transaction code of `play`"),
        "{errors}"
    );
    assert!(!project.0.path().join("out.rs").exists());
}
