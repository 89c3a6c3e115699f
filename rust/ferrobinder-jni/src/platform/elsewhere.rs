//! macOS and Windows, where the bridge refuses to load, and so never meets a descriptor.

use std::env::consts::OS;
use std::fs::File;
use std::io;

use ferrobinder::__transport::OwnedFd;
use ferrobinder::{Result, Status};

const NEVER_LOADED: &str = "the bridge loads only on Android and Linux";

pub(crate) fn check_supported() -> Result<()> {
    Err(Status::illegal_state(format!(
        "calls between Java and Rust need Android or Linux, and this is {OS}; \
         run this on a device, on an emulator or on Linux"
    )))
}

pub(crate) unsafe fn adopt(_: i32) -> OwnedFd {
    unreachable!("{NEVER_LOADED}")
}

pub(crate) fn number_of(_: &File) -> i32 {
    unreachable!("{NEVER_LOADED}")
}

pub(crate) fn is_stream(_: &File) -> io::Result<bool> {
    unreachable!("{NEVER_LOADED}")
}
