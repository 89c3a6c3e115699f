//! A service that answers only some callers.

use std::io::Write;
use std::sync::Arc;

use super::features::Features;
use super::handle::Node;
use super::{Binder, Caller, Remotable, ShellCommand};
use crate::parcel::outlines::Outlines;
use crate::{Parcel, ParcelReader, Result, Status, cancellation};

/// Says whether a caller may use a service.
pub(super) type Allows = Box<dyn Fn(Caller) -> bool + Send + Sync>;

pub(super) struct Restricted<R> {
    pub(super) service: Arc<R>,
    /// Each must agree.
    pub(super) rules: Vec<Allows>,
}

impl Binder {
    /// Like [`new`](Self::new), but only for the callers that `allows` accepts. It is
    /// [`StubBuilder::restrict`](crate::StubBuilder::restrict) for a hand-written service.
    pub fn new_restricted(
        service: impl Remotable,
        allows: impl Fn(Caller) -> bool + Send + Sync + 'static,
    ) -> Self {
        let service = Arc::new(service);
        Self::from_node(Node::Local {
            features: Features::of_service(&*service),
            remotable: Box::new(Restricted {
                service: Arc::clone(&service),
                rules: vec![Box::new(allows)],
            }),
            service: Some(service),
            arguments: Outlines::UNKNOWN,
        })
    }
}

impl<R: Remotable> Restricted<R> {
    fn admit(&self) -> Result<()> {
        let caller = Caller::current();
        if self.rules.iter().all(|allows| allows(caller)) {
            return Ok(());
        }
        let (uid, descriptor) = (caller.uid(), self.descriptor());
        Err(Status::security(format!(
            "uid {uid} may not call `{descriptor}`"
        )))
    }
}

impl<R: Remotable> Remotable for Restricted<R> {
    fn descriptor(&self) -> &str {
        self.service.descriptor()
    }

    fn on_transact(
        &self,
        code: u32,
        data: &mut ParcelReader<'_>,
        reply: &mut Parcel,
    ) -> Result<()> {
        match self.admit() {
            Ok(()) => self.service.on_transact(code, data, reply),
            Err(_) if code == cancellation::AGREE => cancellation::defer_agreement(reply),
            refusal => refusal,
        }
    }

    fn on_dump(&self, out: &mut dyn Write, args: &[String]) -> Result<()> {
        self.admit()?;
        self.service.on_dump(out, args)
    }

    fn on_shell_command(&self, command: &mut ShellCommand) -> Result<i32> {
        self.admit()?;
        self.service.on_shell_command(command)
    }

    fn extension(&self) -> Option<Binder> {
        self.service.extension().filter(|_| self.admit().is_ok())
    }
}
