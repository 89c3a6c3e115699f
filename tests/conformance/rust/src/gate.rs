//! `IGate`. See `CallerTest.java`.

use ferrobinder::{Binder, Caller, Result, Strong};
use ferrobinder_jni::app::Context;

use crate::aidl::{BnGate, ICallback, IGate};

pub(crate) fn new() -> Strong<dyn IGate> {
    BnGate::new_binder(Gate)
}

struct Gate;

impl IGate for Gate {
    fn uids_around(&self, callback: &Strong<dyn ICallback>) -> Result<Vec<i32>> {
        let uid = || Caller::current().uid().cast_signed();
        Ok(vec![uid(), callback.apply(0).unwrap_or(-1), uid()])
    }

    fn requiring(&self, context: &Binder, permission: &str) -> Result<Strong<dyn IGate>> {
        let (context, permission) = (Context::from(context.clone()), permission.to_owned());
        let is_holder = move |caller| context.has_permission(caller, &permission);
        Ok(BnGate::builder(Gate).restrict(is_holder).build())
    }
}
