//! The service side of a generated interface.

use std::fmt;
use std::io::Write;
use std::sync::Arc;

use super::features::Features;
use super::handle::Node;
use super::permissions::HasPermission;
use super::restricted::{Allows, Restricted};
use super::serve::code;
use super::{Binder, Caller, Interface, Remotable, ShellCommand, Stability, Strong};
#[cfg(feature = "async")]
use crate::asynchronous::eager::Begun;
use crate::parcel::outlines::Outlines;
use crate::{Parcel, ParcelReader, Result, Status, cancellation};

type Dump = Box<dyn Fn(&mut dyn Write, &[String]) -> Result<()> + Send + Sync>;
type Shell = Box<dyn Fn(&mut ShellCommand) -> Result<i32> + Send + Sync>;

pub(super) struct Stub<I: ?Sized> {
    pub(super) service: Arc<I>,
    pub(super) has_permission: Option<HasPermission>,
    dump: Option<Dump>,
    shell: Option<Shell>,
    extension: Option<Binder>,
}

impl<I: Interface + ?Sized> Remotable for Stub<I> {
    fn descriptor(&self) -> &str {
        I::DESCRIPTOR
    }

    fn on_transact(
        &self,
        code: u32,
        data: &mut ParcelReader<'_>,
        reply: &mut Parcel,
    ) -> Result<()> {
        if !code::CALLS.contains(&code) {
            return match code {
                cancellation::AGREE => cancellation::agree(data, reply),
                _ => Err(Status::unknown_transaction()),
            };
        }
        data.enforce_interface(I::DESCRIPTOR)?;
        if let Some(permissions) = I::permissions(code) {
            permissions.enforce(self.has_permission.as_ref())?;
        }
        if I::IS_SENSITIVE {
            reply.mark_sensitive();
        }
        reply.write_no_exception();
        let _scope = cancellation::enter(data, Arc::as_ptr(&self.service).addr());
        I::on_transact(&self.service, code, data, reply)
    }

    #[cfg(feature = "async")]
    fn __begin(&self, code: u32, data: &mut ParcelReader<'_>, reply: &mut Parcel) -> Result<Begun> {
        // Asking about a permission may block.
        if I::permissions(code).is_some() {
            return Ok(Begun::Declined);
        }
        data.enforce_interface(I::DESCRIPTOR)?;
        reply.write_no_exception();
        I::begin(&self.service, code, data, reply)
    }

    fn on_dump(&self, out: &mut dyn Write, args: &[String]) -> Result<()> {
        self.dump.as_ref().map_or(Ok(()), |dump| dump(out, args))
    }

    fn on_shell_command(&self, command: &mut ShellCommand) -> Result<i32> {
        match &self.shell {
            Some(shell) => shell(command),
            None => Err(Status::unknown_transaction()),
        }
    }

    fn extension(&self) -> Option<Binder> {
        self.extension.clone()
    }
}

/// A service `T` on its way to being a binder of the interface `I`. From `BnFoo::builder`.
#[must_use = "call `build` to get the binder"]
pub struct StubBuilder<I: Interface + ?Sized, T> {
    service: Arc<T>,
    stub: Stub<I>,
    rules: Vec<Allows>,
    features: Features,
}

impl<I: Interface + ?Sized, T: Send + Sync + 'static> StubBuilder<I, T> {
    pub(crate) fn new(service: T, upcast: impl FnOnce(Arc<T>) -> Arc<I>) -> Self {
        let service = Arc::new(service);
        let stub = Stub {
            service: upcast(Arc::clone(&service)),
            has_permission: None,
            dump: None,
            shell: None,
            extension: None,
        };
        Self {
            service,
            stub,
            rules: Vec::new(),
            features: Features {
                stability: I::STABILITY,
                ..Features::default()
            },
        }
    }

    pub(crate) fn guarded_by(mut self, has_permission: HasPermission) -> Self {
        self.stub.has_permission = Some(has_permission);
        self
    }

    /// Sets what describes the service's state, for `dumpsys`. It gets the command's arguments.
    pub fn on_dump(
        mut self,
        dump: impl Fn(&T, &mut dyn Write, &[String]) -> Result<()> + Send + Sync + 'static,
    ) -> Self {
        let service = Arc::clone(&self.service);
        self.stub.dump = Some(Box::new(move |out, args| dump(&service, out, args)));
        self
    }

    /// Sets what runs the commands of `cmd NAME`, as [`Remotable::on_shell_command`] does.
    pub fn on_shell_command(
        mut self,
        run: impl Fn(&T, &mut ShellCommand) -> Result<i32> + Send + Sync + 'static,
    ) -> Self {
        let service = Arc::clone(&self.service);
        self.stub.shell = Some(Box::new(move |command| run(&service, command)));
        self
    }

    /// Sets what [`Binder::extension`] gives.
    pub fn extension(mut self, extension: impl Into<Binder>) -> Self {
        self.stub.extension = Some(extension.into());
        self
    }

    /// Has the kernel driver tell [`Caller::security_context`] with each call.
    pub fn request_security_context(mut self) -> Self {
        self.features.requests_security_context = true;
        self
    }

    /// Has the kernel driver run each call at the real-time priority of a caller that waits for it.
    ///
    /// Android's kernels do that. Mainline Linux ignores the request, and does not say so.
    pub fn inherit_realtime_priority(mut self) -> Self {
        self.features.inherits_realtime_priority = true;
        self
    }

    /// Serves only the callers that `allows` accepts. With several rules, each must accept.
    ///
    /// It is asked before every method, dump and command, for calls from Rust too. Other callers
    /// get a `SecurityException`, and can only ping the binder and ask for its descriptor.
    pub fn restrict(mut self, allows: impl Fn(Caller) -> bool + Send + Sync + 'static) -> Self {
        self.rules.push(Box::new(allows));
        self
    }

    /// Sets which partitions may call it, in place of what the AIDL says.
    ///
    /// With [`Stability::Local`], an interface with `@VintfStability` serves only its own partition,
    /// and the service manager takes it with no declaration.
    pub fn stability(mut self, stability: Stability) -> Self {
        self.features.stability = stability;
        self
    }

    /// Makes the binder.
    pub fn build(self) -> Strong<I> {
        let remotable: Box<dyn Remotable> = match self.rules.is_empty() {
            true => Box::new(self.stub),
            // That hides the stub from `Strong`, which would call the service directly.
            false => Box::new(Restricted {
                service: Arc::new(self.stub),
                rules: self.rules,
            }),
        };
        Strong::cast(Binder::from_node(Node::Local {
            remotable,
            service: Some(self.service),
            arguments: Outlines(I::ARGUMENT_OUTLINES),
            features: self.features,
        }))
    }
}

impl<I: Interface + ?Sized, T> fmt::Debug for StubBuilder<I, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "StubBuilder<{}>", I::DESCRIPTOR)
    }
}
