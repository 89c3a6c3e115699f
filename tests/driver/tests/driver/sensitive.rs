//! `@SensitiveData`, judged by searching the memory of each process.

use std::fs::{self, File};
use std::os::unix::fs::FileExt;

use driver_tests::features::IVault;
use ferrobinder::{Interface, Strong};

use crate::support::{Process, World, built, callback, until};
use crate::witness;

const ECHO: u32 = 1;
const LETTER: u8 = b'Q';
/// Any copy of a secret has an aligned run of this many bytes.
const RUN: usize = 64;

fn secret(length: usize) -> String {
    char::from(LETTER).to_string().repeat(length)
}

/// Whether a secret is in a mapping whose line in `/proc/PID/maps` has `filter`.
fn is_in(process: &Process, filter: &str) -> bool {
    let (utf8, utf16) = ([LETTER; RUN], [LETTER, 0].repeat(RUN / 2));
    let memory = File::open(format!("/proc/{}/mem", process.id())).unwrap();
    let maps = fs::read_to_string(format!("/proc/{}/maps", process.id())).unwrap();
    let mut mappings = maps.lines().filter(|line| line.contains(filter));
    mappings.any(|line| {
        let mut bounds = line.split(['-', ' ']).map(|it| u64::from_str_radix(it, 16));
        let [start, end] = [(); 2].map(|()| bounds.next().unwrap().unwrap());
        let mut bytes = vec![0; (end - start) as usize];
        // The driver's pages end where no transaction has been.
        let length = memory.read_at(&mut bytes, start).unwrap_or(0);
        let mut pages = bytes[..length]
            .chunks(4096)
            .filter(|it| it.contains(&LETTER));
        pages.any(|page| page.chunks(RUN).any(|run| run == utf8 || run == utf16))
    })
}

fn is_in_receive_buffer(process: &Process) -> bool {
    is_in(process, "/dev/binder")
}

fn is_anywhere(process: &Process) -> bool {
    is_in_receive_buffer(process) || is_in(process, " rw-p ")
}

fn start_vault(world: &World) -> (Process, Strong<dyn IVault>) {
    let process = Process::from(&mut built("vault"));
    assert_eq!(process.line(), "ready");
    let binder = world.manager().get("vault").unwrap();
    (process, binder.into_interface().unwrap())
}

/// Calls `echo` as a client would whose AIDL lacks the annotation.
fn echo_unmarked(vault: &Strong<dyn IVault>) {
    let write = |data: &mut ferrobinder::Parcel| data.write(&secret(500));
    (vault
        .as_binder()
        .call(<dyn IVault>::DESCRIPTOR, ECHO, write, |_| Ok(())))
    .unwrap();
}

#[test]
fn driver_wipes_our_call_from_another_implementations_buffer() {
    let world = World::new();
    let (process, witness) = witness::start(&world);
    let theirs = witness.vault().unwrap();
    assert_eq!(theirs.echo(&secret(500)).unwrap(), secret(500));
    assert!(!is_in_receive_buffer(&process));
    echo_unmarked(&theirs);
    assert!(is_in_receive_buffer(&process));
}

#[test]
fn service_keeps_no_copy_of_arguments_or_results() {
    let world = World::new();
    let (_process, witness) = witness::start(&world);
    let (process, ours) = start_vault(&world);
    let from_them = witness.vault().unwrap().echo_through(&ours, &secret(500));
    assert_eq!(from_them.unwrap(), secret(500));
    assert_eq!(
        ours.join(&[secret(200), secret(3000)]).unwrap(),
        secret(3200)
    );
    let (binder, bytes) = (callback(|| {}), secret(9000).into_bytes());
    let echoed = ours.echo_beside(Some(binder.as_binder()), Some(&bytes));
    assert_eq!(echoed.unwrap(), Some(bytes));
    // A reply is dropped after the driver has delivered it.
    until("the service has no copy", || !is_anywhere(&process));
    echo_unmarked(&ours);
    assert!(is_anywhere(&process));
}

#[test]
fn client_keeps_no_copy_of_its_call_or_the_reply() {
    let world = World::new();
    let (_process, witness) = witness::start(&world);
    let (process, ours) = start_vault(&world);
    let echoed = ours.echo_through(&witness.vault().unwrap(), &secret(300));
    assert_eq!(echoed.unwrap(), secret(300));
    until("the client has no copy", || !is_anywhere(&process));
}
