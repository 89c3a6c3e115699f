//! Where a server listens.

use std::fs;
use std::io::{ErrorKind, Write};

use ferrobinder_rpc::{Address, Peer, Server, Session};
use rpc_tests::new_hub;

use crate::support::*;

fn listen(address: &Address) -> std::io::Result<Server> {
    Server::listen(address, new_hub(), |_| true)
}

#[test]
fn dropping_a_server_frees_its_address() {
    let folder = Folder::new();
    drop(listen(&folder.address()).unwrap());
    assert!(!folder.path().exists());
    let address = listen(&loopback()).unwrap().address().clone();
    assert_ne!(address, loopback());
    // A process that another test forks has the socket too, until it runs its program.
    until(|| listen(&address).is_ok());
}

#[test]
fn socket_of_a_killed_server_is_replaced_but_not_of_a_living_one() {
    let folder = Folder::new();
    let (living, _) = Process::start("serve", &folder.path());
    assert_eq!(
        listen(&folder.address()).unwrap_err().kind(),
        ErrorKind::AddrInUse
    );
    drop(living);
    assert!(folder.path().exists());
    let _server = listen(&folder.address()).unwrap();
    assert_eq!(
        Session::connect(&folder.address()).unwrap().root().ping(),
        Ok(())
    );
}

#[test]
fn other_file_is_never_removed() {
    let folder = Folder::new();
    let server = listen(&folder.address()).unwrap();
    fs::remove_file(folder.path()).unwrap();
    fs::write(folder.path(), "mine").unwrap();
    drop(server);
    let error = listen(&folder.address()).unwrap_err();
    assert!(
        error.to_string().contains(folder.path().to_str().unwrap()),
        "{error}"
    );
    assert_eq!(fs::read_to_string(folder.path()).unwrap(), "mine");
}

#[test]
fn session_whose_socket_is_removed_goes_on_with_the_connection_that_it_has() {
    let pair = Pair::unix();
    let session = Session::connect(pair.server.address()).unwrap();
    fs::remove_file(pair.folder.path()).unwrap();
    assert_eq!(hub_of(&session).add(1, 1), Ok(2));
}

#[test]
fn empty_path_is_refused() {
    let error = listen(&Address::Unix("".into())).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::InvalidInput);
}

#[test]
fn abstract_name_is_bound_as_it_is_given() {
    let name = format!("ferrobinder-test-{}", std::process::id());
    let _server = Server::listen(&Address::Abstract(name.clone()), new_hub(), |_| false).unwrap();
    let sockets = String::from_utf8_lossy(&fs::read("/proc/net/unix").unwrap()).into_owned();
    assert!(sockets.contains(&format!(" @{name}\n")));
}

#[test]
fn vsock_serves_a_stranger_where_the_kernel_has_its_loopback() {
    const LOCAL: u32 = 1;
    let address = Address::Vsock {
        cid: LOCAL,
        port: u32::MAX,
    };
    let admits = |peer: &Peer| matches!(peer, Peer::Vsock { cid: LOCAL, .. });
    // Only with `vsock_loopback` can this address be bound, so no connection leaves the machine.
    let server = match Server::listen(&address, new_hub(), admits) {
        Ok(server) => server,
        // Past the capture of output.
        Err(error) => return writeln!(std::io::stderr(), "vsock has NOT run: {error}").unwrap(),
    };
    let session = Session::connect(server.address()).unwrap();
    let hub = hub_of(&session);
    assert_eq!(hub.caller(), Ok(vec![Peer::UNKNOWN_UID.into(), 0]));
    assert_eq!(
        hub.call_back_from_thread(&rpc_tests::listener(|value| -value), 3),
        Ok(-3)
    );
    assert!(hub.echo_bytes(&[7; 500_000]).unwrap() == [7; 500_000]);
    drop(server);
    until(|| hub.add(1, 1).is_err());
}
