//! Nobody can be held up through a dump, and no client can stall the service manager.

use std::io::{self, PipeReader, PipeWriter, Read, Write};
use std::sync::{Mutex, mpsc};

use driver_tests::{BnCallback, ICallback};
use ferrobinder::{ExceptionCode, Parcel, Result, StubBuilder};
use nix::fcntl::{FcntlArg, fcntl};
use nix::sys::signal::{Signal, kill};
use nix::sys::wait::{WaitPidFlag, waitpid};
use nix::unistd::Pid;

use crate::command::ferrobinder;
use crate::support::kernel::{CALLS_TO_THE_DEAD, Holdings};
use crate::support::{World, assert_fails, built};

const DUMP: u32 = u32::from_be_bytes(*b"_DMP");
const REGISTER_FOR_NOTIFICATIONS: u32 = 7;
const REGISTER_CLIENT_CALLBACK: u32 = 14;

struct Idle;

impl ICallback for Idle {
    fn run(&self) -> Result<()> {
        Ok(())
    }
}

fn service() -> StubBuilder<dyn ICallback, Idle> {
    BnCallback::builder(Idle)
}

/// And how much it holds.
fn full_pipe() -> (PipeReader, PipeWriter, usize) {
    let (read_end, mut write_end) = io::pipe().unwrap();
    let size = fcntl(&write_end, FcntlArg::F_GETPIPE_SZ).unwrap() as usize;
    write_end.write_all(&vec![b' '; size]).unwrap();
    (read_end, write_end, size)
}

#[test]
fn dumps_into_full_pipes_hold_neither_the_manager_nor_its_buffer() {
    let world = World::new();
    let manager = world.driver.context_object().unwrap();
    let ballast = "x".repeat(300_000);
    let dump = || {
        let (read_end, write_end, size) = full_pipe();
        (manager.dump(write_end, &[&ballast])).map(|()| (read_end, size))
    };
    let stuck: Vec<_> = (0..4).map(|_| dump().unwrap()).collect();
    assert_fails(dump(), ExceptionCode::IllegalState, "that nobody reads");
    assert_eq!(world.manager().list().unwrap(), ["manager"]);

    for (read_end, size) in stuck {
        let text = io::read_to_string(read_end).unwrap();
        assert!(text[size..].starts_with("manager: pid "), "{}", text.trim());
    }
}

#[test]
fn stopped_watcher_does_not_hold_the_manager() {
    let world = World::new().provoking(CALLS_TO_THE_DEAD);
    let (process, peer) = world.peer();
    let manager = world.driver.context_object().unwrap();
    let pid = Pid::from_raw(process.id().cast_signed());
    kill(pid, Signal::SIGSTOP).unwrap();
    waitpid(pid, Some(WaitPidFlag::WUNTRACED)).unwrap();
    for (code, binders) in [
        (REGISTER_FOR_NOTIFICATIONS, 1),
        (REGISTER_CLIENT_CALLBACK, 2),
    ] {
        world.manager().add("ours", peer.clone()).unwrap();
        let write = |data: &mut Parcel| {
            data.write("ours")?;
            (0..binders).try_for_each(|_| data.write(&peer))
        };
        (manager.call("android.os.IServiceManager", code, write, |_| Ok(()))).unwrap();
    }
    assert_eq!(ferrobinder(&["check", "ours"]).0, 0);
    // Two registrations, and the news of a client.
    assert_eq!(Holdings::of(process.id()).buffers, 3);
}

#[test]
fn command_gives_the_service_a_pipe_and_not_its_own_output() {
    let mut world = World::new();
    let describe = |_: &Idle, out: &mut dyn Write, args: &[String]| {
        let links = std::fs::read_dir("/proc/self/fd")?.flatten();
        let files = links.flat_map(|link| std::fs::read_link(link.path()));
        let copies = files.filter(|file| file.to_str() == Some(&args[0])).count();
        write!(out, "{copies} {:?}", &args[1..])?;
        Ok(out.write_all(&vec![b' '; 200_000])?)
    };
    (world
        .manager()
        .add("ours", service().on_dump(describe).build()))
    .unwrap();
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("output");
    let mut command = built("ferrobinder");
    command.args(["dump", "ours", path.to_str().unwrap(), "-t", "1"]);
    let mut child = command
        .stdout(std::fs::File::create(&path).unwrap())
        .spawn()
        .unwrap();
    drop(command);
    assert!(child.wait().unwrap().success());
    let text = std::fs::read_to_string(&path).unwrap();
    assert_eq!((text.trim(), text.len()), (r#"0 ["-t", "1"]"#, 200_013));
    world.context_manager.kill();
}

#[test]
fn command_gives_up_on_a_dump_that_does_not_end() {
    let mut world = World::new().provoking(CALLS_TO_THE_DEAD);
    let (release, held) = mpsc::channel::<()>();
    let held = Mutex::new(held);
    let stall = move |_: &Idle, _: &mut dyn Write, _: &[String]| {
        let _ = held.lock().unwrap().recv();
        Ok(())
    };
    (world
        .manager()
        .add("ours", service().on_dump(stall).build()))
    .unwrap();
    let (code, text) = ferrobinder(&["dump", "--timeout", "0.2", "ours"]);
    assert!(
        code == 1 && text.contains("has not finished its dump after 200ms"),
        "{text}"
    );
    drop(release);
    world.context_manager.kill();
}

#[test]
fn refused_dump_says_why_even_to_a_caller_that_reads_no_reply() {
    let mut world = World::new();
    (world
        .manager()
        .add("ours", service().restrict(|_| false).build()))
    .unwrap();
    let cause = "SecurityException: uid 0 may not call `peer.IPeer.ICallback`";
    let (code, text) = ferrobinder(&["dump", "ours"]);
    let error = format!("error: cannot dump `ours`: {cause}\n");
    assert!(code == 1 && text.ends_with(&error), "{text}");

    // As dumpsys, through a connection of its own.
    let other = ferrobinder_kernel::Driver::open().unwrap();
    let proxy = other.service_manager().unwrap().get("ours").unwrap();
    let (mut read_end, write_end) = io::pipe().unwrap();
    let write = move |data: &mut Parcel| {
        data.write(&std::os::fd::OwnedFd::from(write_end))?;
        data.write(&0)
    };
    proxy.transact(DUMP, write, |_| Ok(())).unwrap();
    let mut text = String::new();
    read_end.read_to_string(&mut text).unwrap();
    assert_eq!(text, format!("Cannot dump: {cause}\n"));
    world.context_manager.kill();
}
