//! `ferrobinder list`, `check`, `dump` and `call`.

use std::io::Write;

use crate::support::{World, built};

/// The exit code, and both streams.
pub(crate) fn ferrobinder(args: &[&str]) -> (i32, String) {
    let output = built("ferrobinder").args(args).output().unwrap();
    let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    (output.status.code().unwrap(), text)
}

#[test]
fn list_names_each_service_and_its_interface() {
    let world = World::new();
    let _peer = world.peer();
    let listing =
        "Found 2 services:\n0\tmanager: [android.os.IServiceManager]\n1\tpeer: [peer.IPeer]\n";
    assert_eq!(ferrobinder(&["list"]), (0, listing.into()));
}

#[test]
fn check_exits_with_its_verdict() {
    let _world = World::new();
    assert_eq!(
        ferrobinder(&["check", "manager"]),
        (0, "Service manager: found\n".into())
    );
    assert_eq!(
        ferrobinder(&["check", "absent"]),
        (1, "Service absent: not found\n".into())
    );
}

#[test]
fn dump_passes_its_arguments_on() {
    let world = World::new();
    let (process, _peer) = world.peer();
    assert_eq!(
        ferrobinder(&["dump", "peer", "-a", "b c"]),
        (0, "dump with [\"-a\", \"b c\"]\n".into())
    );
    let (code, owners) = ferrobinder(&["dump", "manager"]);
    assert!(
        code == 0 && owners.contains(&format!("peer: pid {}, uid 0", process.id())),
        "{owners}"
    );
}

#[test]
fn call_writes_each_type_of_argument() {
    let world = World::new();
    let _peer = world.peer();
    let mut file = tempfile::NamedTempFile::new().unwrap();
    file.write_all(b"filed").unwrap();
    let mut args: Vec<_> = "call peer 7 i32 -1 i64 5000000000 f 0.5 d -2.25 s16 -x null fd"
        .split(' ')
        .collect();
    args.push(file.path().to_str().unwrap());
    let (code, reply) = ferrobinder(&args);
    let letters: String = reply.split('\'').skip(1).step_by(2).collect();
    // Each character of a String16 is followed by a zero, which prints as a dot.
    let text: String = letters.chars().skip(8).step_by(2).collect();
    assert!(
        code == 0 && text.starts_with("-1 5000000000 0.5 -2.25 -x None filed"),
        "{reply}"
    );
}

#[test]
fn call_shows_a_binder_without_its_pointers() {
    let _world = World::new();
    let (code, reply) = ferrobinder(&["call", "manager", "0x3", "s16", "manager"]);
    assert!(
        code == 0 && reply.ends_with("Object #0 @ 0x4: binder)\n"),
        "{reply}"
    );
    assert!(
        reply.contains("0x00000000: 00000000 00000000 00000000 00000000"),
        "{reply}"
    );
}

#[test]
fn failed_call_exits_with_one_and_says_why() {
    let world = World::new();
    let _peer = world.peer();
    for (line, cause) in [
        (
            "call peer 6 i32 42 s16 why",
            "service-specific error 42: why",
        ),
        ("call peer 6", "BadParcelableException"),
        ("call peer 999", "no method with code 999"),
        ("call absent 1", "no service is named `absent`"),
        ("--api 36 --marker UNKN list", "set the marker to SYST"),
        ("--marker UNKN list", "set the marker to SYST"),
    ] {
        let (code, text) = ferrobinder(&line.split(' ').collect::<Vec<_>>());
        assert!(code == 1 && text.contains(cause), "{line}: {code} {text}");
    }
}
