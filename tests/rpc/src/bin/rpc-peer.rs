//! The tests' other process: `rpc-peer serve|call SOCKET`. It ends with its standard input.

use std::io;
use std::path::PathBuf;

use ferrobinder::asynchronous::{AsyncClient, DefaultRuntime};
use ferrobinder::{Result, Status};
use ferrobinder_rpc::{Address, Peer, Server, Session};
use rpc_tests::{IHub, IHubAsync, new_hub};

fn main() -> Result<()> {
    let mut args = std::env::args().skip(1);
    match (args.next().as_deref(), args.next()) {
        (Some("serve"), Some(path)) => serve(path.into(), ferrobinder::Caller::current().uid()),
        (Some("call"), Some(path)) => call(path.into()),
        _ => Err(Status::illegal_argument(
            "say `serve` or `call`, and a path",
        )),
    }
}

fn serve(path: PathBuf, trusted: u32) -> Result<()> {
    let admits = move |peer: &Peer| matches!(*peer, Peer::Unix { uid, .. } if uid == trusted);
    let server = Server::listen(&Address::Unix(path), new_hub(), admits)?;
    println!("listening at {}", server.address());
    io::read_to_string(io::stdin())?;
    Ok(())
}

/// Holds a multiplier, and a call.
fn call(path: PathBuf) -> Result<()> {
    let session = Session::connect(&Address::Unix(path))?;
    let hub = session.root().clone().into_interface::<dyn IHub>()?;
    let _multiplier = hub.new_multiplier(2)?;
    println!("{:?}", hub.caller()?);
    let client = AsyncClient::new(hub, DefaultRuntime);
    DefaultRuntime::handle()?.spawn(async move { client.hold().await });
    io::read_to_string(io::stdin())?;
    Ok(())
}
