//! Both roles against rsbinder, in each version of the protocol.

mod theirs;

use std::io::read_to_string;
use std::sync::{Arc, mpsc};
use std::thread;

use ferrobinder::asynchronous::{AsyncClient, DefaultRuntime};
use ferrobinder::{Binder, ParcelError, ParcelFileDescriptor, StatusKind, TransportError};
use ferrobinder_rpc::{Address, Server, Session};
use rpc_tests::{IHubAsync, listener, new_hub, pipe_of};
use rsbinder::rpc::{FileDescriptorTransportMode, RpcClientConfig, RpcServer, RpcSession};
use rsbinder::{FromIBinder, Interface};

use crate::support::*;

const VERSIONS: [u32; 3] = [0, 1, 2];
const DESCRIPTORS: FileDescriptorTransportMode = FileDescriptorTransportMode::Unix;

/// rsbinder's hub, which is stopped when this is dropped.
struct TheirServer(Arc<RpcServer>, Folder);

impl TheirServer {
    fn start(version: u32, threads: u32, has_descriptors: bool) -> Self {
        let folder = Folder::new();
        let server = RpcServer::setup_unix_server(folder.path()).unwrap();
        server.set_android13plus(version);
        server.set_max_threads(threads);
        if has_descriptors {
            server.set_supported_fd_modes(&[DESCRIPTORS]);
        }
        server.set_root(theirs::new_hub().as_binder()).unwrap();
        server.run_background();
        Self(server, folder)
    }

    fn connect(&self) -> Session {
        Session::connect(&self.1.address()).unwrap()
    }
}

impl Drop for TheirServer {
    fn drop(&mut self) {
        self.0.terminate();
    }
}

#[test]
fn we_call_their_server() {
    for (version, threads) in VERSIONS.into_iter().flat_map(|it| [(it, 1), (it, 4)]) {
        println!("version {version}, {threads} threads");
        let server = TheirServer::start(version, threads, true);
        let session = server.connect();
        let hub = hub_of(&session);
        assert_eq!(hub.add(40, 2), Ok(42));
        assert!(hub.echo_bytes(&[7; 70_001]).unwrap() == [7; 70_001]);
        assert_fails(hub.fail(7), StatusKind::ServiceSpecific(7), "as asked");
        assert_fails(hub.caller(), TransportError::UnknownTransaction, "code 12");

        let (recording, values) = recorder();
        for binder in [None, Some(recording.as_binder()), Some(session.root())] {
            assert_eq!(hub.echo_binder(binder), Ok(binder.cloned()));
        }
        let waiting = thread::current().id();
        let is_same = listener(move |_| (thread::current().id() == waiting).into());
        assert_eq!(hub.call_back(&is_same, 0), Ok(1));
        assert_eq!(hub.call_back_from_thread(&is_same, 0), Ok(0));
        (0..1000).for_each(|value| hub.post(&recording, value).unwrap());
        (0..1000).for_each(|value| assert_eq!(values.recv_timeout(PATIENCE), Ok(value)));

        let triple = hub.new_multiplier(3).unwrap();
        assert_eq!((triple.apply(5), hub.multipliers()), (Ok(15), Ok(1)));
        drop(triple);
        until(|| hub.multipliers() == Ok(0));
        [is_same, recording]
            .map(Binder::from)
            .into_iter()
            .for_each(await_drop);

        if version > 0 {
            let source = ParcelFileDescriptor::new(pipe_of("there").unwrap());
            assert_eq!(hub.read_all(&source).unwrap(), "there");
            assert_eq!(
                read_to_string(hub.pipe_of("back").unwrap().as_file()).unwrap(),
                "back"
            );
        }

        let (sender, told) = mpsc::channel();
        let _link = session
            .root()
            .link_to_death(move || sender.send(()).unwrap());
        drop(server);
        told.recv_timeout(PATIENCE).unwrap();
    }
}

#[test]
fn we_call_their_server_that_takes_no_descriptors() {
    let server = TheirServer::start(2, 2, false);
    let session = server.connect();
    assert_eq!(hub_of(&session).add(40, 2), Ok(42));
}

#[test]
fn async_call_gets_a_binder_only_from_a_peer_that_lists_it() {
    let [old, new] = [1, 2].map(|version| {
        let server = TheirServer::start(version, 2, true);
        let session = server.connect();
        let client = AsyncClient::new(hub_of(&session), DefaultRuntime);
        let runtime = DefaultRuntime::handle().unwrap();
        assert_eq!(runtime.block_on(client.add(40, 2)), Ok(42));
        runtime.block_on(client.new_multiplier(3))?.apply(2)
    });
    assert_fails(old, ParcelError::BadObject, "before Android 16");
    assert_eq!(new, Ok(6));
}

#[test]
fn they_call_our_server() {
    for (version, is_tcp) in VERSIONS
        .into_iter()
        .flat_map(|it| [(it, false), (it, true)])
    {
        println!("version {version}, TCP: {is_tcp}");
        let (folder, local) = (Folder::new(), new_hub());
        let address = if is_tcp { loopback() } else { folder.address() };
        let server = Server::listen(&address, local.clone(), |_| true).unwrap();
        let has_descriptors = !is_tcp && version > 0;
        let config = match server.address() {
            Address::Tcp(address) => RpcClientConfig::tcp_debug(*address, version),
            Address::Unix(path) if version == 0 => RpcClientConfig::unix(path, version),
            Address::Unix(path) => RpcClientConfig::unix(path, version).fd_mode(DESCRIPTORS),
            _ => unreachable!(),
        };
        let config = config.outgoing_connections(3).incoming_connections(2);
        let session = RpcSession::setup_client_android13plus_with_config(config).unwrap();
        assert_eq!(session.wire_protocol_version(), Some(version));
        let root = session.get_root().unwrap();
        let hub = <dyn theirs::IHub as FromIBinder>::try_from(root.clone()).unwrap();
        assert_eq!(hub.add(40, 2).unwrap(), 42);
        assert!(hub.echo_bytes(&[7; 70_001]).unwrap() == [7; 70_001]);
        assert_eq!(hub.fail(7).unwrap_err().service_specific_error(), 7);

        let (sender, values) = mpsc::channel();
        let recording = theirs::listener(move |value| sender.send(value).map_or(0, |()| -value));
        for binder in [None, Some(recording.as_binder()), Some(root)] {
            assert_eq!(hub.echo_binder(binder.as_ref()).unwrap(), binder);
        }
        assert_eq!(hub.call_back(&recording, 0).unwrap(), 0);
        assert_eq!(hub.call_back_from_thread(&recording, 1).unwrap(), -1);
        (2..1000).for_each(|value| hub.post(&recording, value).unwrap());
        (0..1000).for_each(|value| assert_eq!(values.recv_timeout(PATIENCE), Ok(value)));
        drop(recording);
        assert_eq!(
            values.recv_timeout(PATIENCE),
            Err(mpsc::RecvTimeoutError::Disconnected)
        );

        let triple = hub.new_multiplier(3).unwrap();
        assert_eq!((triple.apply(5).unwrap(), local.multipliers()), (15, Ok(1)));
        drop(triple);
        until(|| hub.multipliers().unwrap() == 0);

        if has_descriptors {
            assert_eq!(hub.read_all(&theirs::pipe_of("there")).unwrap(), "there");
            assert_eq!(theirs::drain(&hub.pipe_of("back").unwrap()), "back");
        }

        let _held = hub.new_multiplier(2).unwrap();
        session.close_session();
        until(|| local.multipliers() == Ok(0));
    }
}

#[test]
fn their_flood_of_oneway_calls_is_slowed_down_and_none_is_lost() {
    let (folder, (recording, values)) = (Folder::new(), recorder());
    let tight = limits(|it| it.oneway_bytes = 1000);
    let _server = Server::listen_with(&folder.address(), recording, |_| true, tight).unwrap();
    let path = folder.path();
    let config = RpcClientConfig::unix(&path, 2).outgoing_connections(3);
    let session = RpcSession::setup_client_android13plus_with_config(config).unwrap();
    let root = <dyn theirs::IListener as FromIBinder>::try_from(session.get_root().unwrap());
    let root = root.unwrap();
    (0..5000).for_each(|value| root.tell(value).unwrap());
    (0..5000).for_each(|value| assert_eq!(values.recv_timeout(PATIENCE), Ok(value)));
}
