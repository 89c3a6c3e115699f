//! The manager as one release's clients see it.

use ferrobinder::__transport::{self as transport, Transaction, code};
use ferrobinder::{Binder, Interface, Parcel, ParcelReader, Result, Status};
use ferrobinder_kernel::__manager::{Intercept, Numbering};

use super::aidl::{BnServiceManager, IServiceManager};
use super::dump::Dumps;
use super::interface::Manager;
use super::legacy;
use super::registry::Registry;

/// It would have the manager call the client, and wait.
const AGREE_ON_CANCELLATION: u32 = u32::from_be_bytes(*b"_FBA");

pub(super) struct Front {
    api_level: u32,
    /// It has Android 16's codes.
    stub: Binder,
    registry: Registry,
    dumps: Dumps,
}

impl Front {
    pub(super) fn new(manager: Manager, api_level: u32) -> Self {
        Self {
            api_level,
            registry: manager.registry.clone(),
            stub: BnServiceManager::new_binder(manager).into(),
            dumps: Dumps::default(),
        }
    }
}

impl Intercept for Front {
    fn descriptor(&self) -> &str {
        <dyn IServiceManager>::DESCRIPTOR
    }

    fn serve(
        &self,
        mut call: Transaction,
        data: &mut ParcelReader<'_>,
        reply: &mut Parcel,
    ) -> Result<()> {
        match (call.code, Numbering::of(self.api_level)) {
            (code::DUMP, _) => {
                let text = self.registry.describe();
                match (data.read()).and_then(|out| self.dumps.write(call.caller, out, text)) {
                    Ok(()) => reply.write_no_exception(),
                    Err(status) => reply.write_exception(&status),
                }
                return Ok(());
            }
            // The core answers the rest of Binder's own codes, and waits for nobody.
            (own, _) if own.to_be_bytes().starts_with(b"_") && own != AGREE_ON_CANCELLATION => {}
            (_, None) => return legacy::serve(&self.registry, self.api_level, call, data, reply),
            (code, Some(numbering)) => {
                let method = numbering.method(code);
                let code = method.and_then(|method| Numbering::Android16.code(method));
                call.code = code.ok_or_else(Status::unknown_transaction)?;
            }
        }
        transport::serve(&self.stub, call, data, reply)
    }
}
