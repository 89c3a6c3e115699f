//! Sensitive calls, judged by searching the server's memory.

use std::fs::{self, File};
use std::os::unix::fs::FileExt;

use ferrobinder::Parcel;
use ferrobinder_rpc::Session;

use crate::support::*;

const PING: u32 = u32::from_be_bytes(*b"_PNG");
/// Any copy of the secret has an aligned run of these.
const RUN: [u8; 64] = [b'Q'; 64];

fn holds_secret(process: &Process) -> bool {
    let memory = File::open(format!("/proc/{}/mem", process.pid())).unwrap();
    let maps = fs::read_to_string(format!("/proc/{}/maps", process.pid())).unwrap();
    let mut writable = maps.lines().filter(|line| line.contains(" rw-p "));
    writable.any(|line| {
        let mut bounds = line.split(['-', ' ']).map(|it| u64::from_str_radix(it, 16));
        let [start, end] = [(); 2].map(|()| bounds.next().unwrap().unwrap());
        let mut bytes = vec![0; (end - start) as usize];
        let length = memory.read_at(&mut bytes, start).unwrap_or(0);
        bytes[..length].chunks(RUN.len()).any(|run| run == RUN)
    })
}

#[test]
fn only_an_unmarked_call_leaves_a_copy_in_the_server() {
    let folder = Folder::new();
    let (server, _) = Process::start("serve", &folder.path());
    let session = Session::connect(&folder.address()).unwrap();
    for (is_marked, runs) in [(true, 4), (true, 500), (false, 4)] {
        let write = |data: &mut Parcel| {
            if is_marked {
                data.mark_sensitive();
            }
            data.write(&RUN.repeat(runs))
        };
        session.root().transact(PING, write, |_| Ok(())).unwrap();
        assert_eq!(holds_secret(&server), !is_marked, "{runs} runs");
    }
}
