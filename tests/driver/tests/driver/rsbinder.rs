//! A client and a server written with rsbinder talk to ours, through our service manager.

use std::io::{self, Write};

use driver_tests::{BnEcho, IEcho};
use ferrobinder::{Binder, ParcelFileDescriptor, Result, Status, StatusKind, Strong};

use crate::support::{Process, World, assert_fails, built};

struct Echo;

impl IEcho for Echo {
    fn echo(&self, text: &str) -> Result<String> {
        match text {
            "" => Err(Status::service_specific(7, "empty")),
            _ => Ok(text.to_owned()),
        }
    }

    fn echo_through(&self, other: &Strong<dyn IEcho>, text: &str) -> Result<String> {
        other.echo(text)
    }

    fn echo_binder(&self, binder: Option<&Binder>) -> Result<Option<Binder>> {
        Ok(binder.cloned())
    }

    fn read_all(&self, source: &ParcelFileDescriptor) -> Result<String> {
        Ok(io::read_to_string(source.as_file())?)
    }
}

#[test]
fn our_client_calls_their_server() {
    let world = World::new();
    let server = Process::from(built("rsbinder-peer").arg("server"));
    assert_eq!(server.line(), "ready");
    let theirs: Strong<dyn IEcho> = world
        .manager()
        .get("rsbinder")
        .unwrap()
        .into_interface()
        .unwrap();
    let own = BnEcho::new_binder(Echo);
    assert_eq!(theirs.echo("é中😀").unwrap(), "é中😀");
    assert_eq!(theirs.echo_through(&own, "nested").unwrap(), "nested");
    assert_eq!(
        theirs.echo_binder(Some(own.as_binder())).unwrap(),
        Some(own.into())
    );
    assert_eq!(theirs.echo_binder(None).unwrap(), None);
    let (read_end, mut write_end) = io::pipe().unwrap();
    write_end.write_all(b"piped").unwrap();
    drop(write_end);
    assert_eq!(
        theirs
            .read_all(&ParcelFileDescriptor::new(read_end))
            .unwrap(),
        "piped"
    );
    assert_fails(theirs.echo(""), StatusKind::ServiceSpecific(7), "empty");
}

#[test]
fn their_client_calls_our_server() {
    let mut world = World::new();
    let client = Process::from(built("rsbinder-peer").arg("client"));
    world
        .manager()
        .add("ours", BnEcho::new_binder(Echo))
        .unwrap();
    assert_eq!(
        client.lines(),
        ["é中😀", "nested", "true", "true", "piped", "7"]
    );
    world.context_manager.kill();
}
