//! A client and a daemon on the driver. This process has one connection for each library.

use std::io::Write;
use std::process::Command;

use ferrobinder::Blob;
use ferrobinder_kernel::Driver;
use rsbinder::{Interface, ProcessState, hub};

use crate::dev::ferrobinder::bench::{IBench, IBulk};
use crate::peers::{Daemon, OURS, Result, THEIRS, TheirService, theirs};
use crate::services;
use crate::timing::compare;

const PIECE_BYTES: usize = 512 << 10;
const BULK: &str = "bulk";

pub(crate) fn measure(service_manager: &str) -> Result<()> {
    let own_program = std::env::current_exe()?;
    let _daemons = [
        Daemon::start(Command::new(service_manager).arg("servicemanager"))?,
        Daemon::start(Command::new(&own_program).args(["serve", OURS]))?,
        Daemon::start(Command::new(&own_program).args(["serve", THEIRS]))?,
    ];
    let manager = Driver::open()?.service_manager()?;
    let ours = manager.get(OURS)?.into_interface::<dyn IBench>()?;
    connect_rsbinder()?;
    let theirs: rsbinder::Strong<dyn theirs::IBench> = hub::check_interface(THEIRS)?;

    compare(
        "kernel/add",
        &mut || assert_eq!(ours.add(12, 30).unwrap(), 42),
        &mut [&mut || assert_eq!(theirs.add(12, 30).unwrap(), 42)],
    );
    let bytes: Vec<u8> = (0..=u8::MAX).cycle().take(64 << 10).collect();
    compare(
        "kernel/bytes64k",
        &mut || assert!(ours.echo_bytes(&bytes).unwrap() == bytes),
        &mut [&mut || assert!(theirs.echoBytes(&bytes).unwrap() == bytes)],
    );
    measure_blobs(&*manager.get(BULK)?.into_interface::<dyn IBulk>()?)
}

/// The peer is the same service, given the bytes in pieces that fit a transaction.
fn measure_blobs(service: &dyn IBulk) -> Result<()> {
    let bytes: Vec<u8> = (1..=250).cycle().take(64 << 20).collect();
    let expected = services::bulk().xor_of_bytes(&bytes)?;
    let send = |blob: &Blob| assert_eq!(service.xor_of_blob(blob).unwrap(), expected);
    let mut in_pieces = || {
        let pieces = bytes.chunks(PIECE_BYTES);
        let found = pieces.fold(0, |all, piece| all ^ service.xor_of_bytes(piece).unwrap());
        assert_eq!(found, expected);
    };
    let mut send_new = || send(&Blob::copy_of(&bytes).unwrap());
    compare("kernel/blob64m", &mut send_new, &mut [&mut in_pieces]);
    let produce = |out: &mut dyn Write| {
        let mut pieces = bytes.chunks(PIECE_BYTES);
        Ok(pieces.try_for_each(|piece| out.write_all(piece))?)
    };
    let mut send_filled = || send(&Blob::filled_by(produce).unwrap());
    compare(
        "kernel/blob64m_filled",
        &mut send_filled,
        &mut [&mut in_pieces],
    );
    let mut send_gathered = || {
        let mut all = Vec::with_capacity(bytes.len());
        produce(&mut all).unwrap();
        send(&Blob::copy_of(&all).unwrap());
    };
    compare(
        "kernel/blob64m_filled_vs_copy",
        &mut send_filled,
        &mut [&mut send_gathered],
    );
    let blob = Blob::copy_of(&bytes)?;
    let mut send_again = || send(&blob);
    compare(
        "kernel/blob64m_again",
        &mut send_again,
        &mut [&mut in_pieces],
    );
    Ok(())
}

/// Each daemon serves on one thread, which is the fastest for one client.
pub(crate) fn serve(name: &str) -> Result<()> {
    if name == OURS {
        let driver = Driver::builder().max_threads(0).open()?;
        driver.service_manager()?.add(name, services::service())?;
        driver.service_manager()?.add(BULK, services::bulk())?;
        println!("ready");
        return Err(driver.join_thread_pool().into());
    }
    connect_rsbinder()?;
    hub::add_service(name, theirs::BnBench::new_binder(TheirService).as_binder())?;
    println!("ready");
    Ok(ProcessState::join_thread_pool()?)
}

fn connect_rsbinder() -> Result<()> {
    ProcessState::init("/dev/binder", 1).map(drop)
}
