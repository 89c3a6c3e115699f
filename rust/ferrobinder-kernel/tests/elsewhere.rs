//! On macOS and Windows, which have no driver.
#![cfg(not(any(target_os = "android", target_os = "linux")))]

use std::env::consts::OS;
use std::io::ErrorKind;

use ferrobinder_kernel::{Driver, Error};

#[test]
fn opening_the_driver_says_that_it_needs_linux() {
    let error = Driver::open().unwrap_err();
    let expected = format!("the binder driver is part of Linux, and this is {OS}");
    assert!(error.to_string().contains(&expected), "{error}");
    assert!(matches!(error, Error::System { cause, .. } if cause.kind() == ErrorKind::Unsupported));
}
