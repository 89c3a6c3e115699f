//! A client and a daemon on a Unix socket, each library with its own, on Android 16's wire.

use std::path::Path;
use std::process::Command;

use ferrobinder_rpc::{Address, Server, Session};
use rsbinder::rpc::{FileDescriptorTransportMode, RpcClientConfig, RpcServer, RpcSession};
use rsbinder::{FromIBinder, Interface};

use crate::dev::ferrobinder::bench::IBench;
use crate::peers::{Daemon, OURS, Result, THEIRS, TheirService, theirs};
use crate::services;
use crate::timing::compare;

const VERSION: u32 = 2;
const DESCRIPTORS: FileDescriptorTransportMode = FileDescriptorTransportMode::Unix;

pub(crate) fn measure() -> Result<()> {
    let (own_program, folder) = (std::env::current_exe()?, tempfile::tempdir()?);
    let [our_socket, their_socket] = [OURS, THEIRS].map(|name| folder.path().join(name));
    let start = |name, socket: &Path| {
        Daemon::start(
            Command::new(&own_program)
                .args(["serve-rpc", name])
                .arg(socket),
        )
    };
    let _daemons = [start(OURS, &our_socket)?, start(THEIRS, &their_socket)?];
    let session = Session::connect(&Address::Unix(our_socket))?;
    let ours = session.root().clone().into_interface::<dyn IBench>()?;

    // rsbinder's least, and what ours always has: descriptors, and callbacks at any time.
    let least = || RpcClientConfig::unix(&their_socket, VERSION);
    let connect = |config| -> Result<_> {
        let session = RpcSession::setup_client_android13plus_with_config(config)?;
        let service = <dyn theirs::IBench as FromIBinder>::try_from(session.get_root()?)?;
        Ok((service, session))
    };
    let (plain, _session) = connect(least())?;
    let (full, _session) = connect(least().fd_mode(DESCRIPTORS).incoming_connections(1))?;

    compare(
        "rpc/add",
        &mut || assert_eq!(ours.add(12, 30).unwrap(), 42),
        &mut [
            &mut || assert_eq!(plain.add(12, 30).unwrap(), 42),
            &mut || assert_eq!(full.add(12, 30).unwrap(), 42),
        ],
    );
    let bytes: Vec<u8> = (0..=u8::MAX).cycle().take(64 << 10).collect();
    compare(
        "rpc/bytes64k",
        &mut || assert!(ours.echo_bytes(&bytes).unwrap() == bytes),
        &mut [
            &mut || assert!(plain.echoBytes(&bytes).unwrap() == bytes),
            &mut || assert!(full.echoBytes(&bytes).unwrap() == bytes),
        ],
    );
    Ok(())
}

pub(crate) fn serve(name: &str, socket: &Path) -> Result<()> {
    if name == OURS {
        let server = Server::listen(&Address::Unix(socket.into()), services::service(), |_| true)?;
        println!("ready");
        server.join();
    }
    let server = RpcServer::setup_unix_server(socket)?;
    server.set_android13plus(VERSION);
    server.set_supported_fd_modes(&[DESCRIPTORS]);
    server.set_root(theirs::BnBench::new_binder(TheirService).as_binder())?;
    println!("ready");
    Ok(server.run()?)
}
