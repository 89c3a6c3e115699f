//! The rows that need no JVM, each beside rsbinder. Prints `row NAME OURS_NS PEER_NS` for each round.

mod codec;
mod kernel;
mod peers;
mod rpc;
#[path = "../../services.rs"]
mod services;
mod timing;

use std::error::Error;

ferrobinder::include_aidl!();

fn main() -> Result<(), Box<dyn Error>> {
    let args: Vec<String> = std::env::args().skip(1).collect();
    match args.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["codec"] => codec::measure(),
        ["kernel", service_manager] => kernel::measure(service_manager)?,
        ["serve", name] => kernel::serve(name)?,
        ["rpc"] => rpc::measure()?,
        ["serve-rpc", name, socket] => rpc::serve(name, socket.as_ref())?,
        _ => return Err("say `codec`, `rpc`, or `kernel PATH_OF_FERROBINDER`".into()),
    }
    Ok(())
}
