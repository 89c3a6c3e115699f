//! `@EnforcePermission`.

use std::sync::mpsc::{self, Sender};

use aidl_tests::calls::i_guarded::{BnShutter, IShutter};
use aidl_tests::calls::{BnGuarded, IGuarded};
use ferrobinder::{Caller, Result, Status, Strong};

struct Service;

impl IGuarded for Service {
    fn open(&self) -> Result<i32> {
        Ok(0)
    }

    fn one(&self) -> Result<i32> {
        Ok(1)
    }

    fn all(&self) -> Result<i32> {
        Ok(2)
    }

    fn any(&self) -> Result<i32> {
        Ok(3)
    }
}

fn granting(granted: &'static [&str]) -> Strong<dyn IGuarded> {
    BnGuarded::new_binder(Service, |caller, permission| {
        caller == Caller::current() && granted.contains(&permission)
    })
}

fn refusal(missing: &str) -> Result<i32> {
    let uid = Caller::current().uid();
    Err(Status::security(format!(
        "uid {uid} needs the permission {missing}"
    )))
}

#[test]
fn only_annotated_methods_are_guarded() {
    assert_eq!(granting(&[]).open(), Ok(0));
    assert_eq!(granting(&[]).one(), refusal("CAMERA"));
    assert_eq!(granting(&["CAMERA"]).one(), Ok(1));
}

#[test]
fn all_of_needs_every_permission() {
    assert_eq!(granting(&["CAMERA"]).all(), refusal("INTERNET"));
    assert_eq!(granting(&["CAMERA", "INTERNET"]).all(), Ok(2));
}

#[test]
fn any_of_needs_one_permission() {
    assert_eq!(granting(&["CAMERA"]).any(), refusal("VIBRATE or INTERNET"));
    assert_eq!(granting(&["INTERNET"]).any(), Ok(3));
}

#[test]
fn annotated_interface_guards_its_oneway_method() {
    struct Shutter(Sender<()>);

    impl IShutter for Shutter {
        fn press(&self) -> Result<()> {
            self.0.send(()).unwrap();
            Ok(())
        }
    }

    for is_granted in [false, true] {
        let (sender, presses) = mpsc::channel();
        BnShutter::new_binder(Shutter(sender), move |_, _| is_granted)
            .press()
            .unwrap();
        assert_eq!(presses.try_recv().is_ok(), is_granted);
    }
}
