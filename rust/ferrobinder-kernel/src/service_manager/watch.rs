//! Notifications of services as they are added.

use ferrobinder::{Binder, Parcel, ParcelReader, Remotable, Result, Status};

use super::modern::Modern;
use super::numbering::Method;

const CALLBACK_DESCRIPTOR: &str = "android.os.IServiceCallback";
const ON_REGISTRATION: u32 = 1;

/// A registration from [`ServiceManager::watch`](super::ServiceManager::watch). Dropping it ends
/// the notifications, except for those already on their way.
#[derive(Debug)]
#[must_use = "dropping the watch ends the notifications"]
pub struct ServiceWatch {
    manager: Modern,
    name: String,
    callback: Binder,
}

impl ServiceWatch {
    pub(super) fn register(
        manager: &Modern,
        name: &str,
        on_added: impl Fn(Binder) + Send + Sync + 'static,
    ) -> crate::Result<Self> {
        let callback = Binder::new(Callback(on_added));
        manager.tell(Method::RegisterForNotifications, name, &[&callback])?;
        Ok(Self {
            manager: manager.clone(),
            name: name.to_owned(),
            callback,
        })
    }
}

impl Drop for ServiceWatch {
    fn drop(&mut self) {
        let (name, method) = (&self.name, Method::UnregisterForNotifications);
        if let Err(error) = self.manager.tell(method, name, &[&self.callback]) {
            log::warn!("cannot stop watching for `{name}`: {error}");
        }
    }
}

struct Callback<F>(F);

impl<F: Fn(Binder) + Send + Sync + 'static> Remotable for Callback<F> {
    fn descriptor(&self) -> &str {
        CALLBACK_DESCRIPTOR
    }

    fn on_transact(&self, code: u32, data: &mut ParcelReader<'_>, _: &mut Parcel) -> Result<()> {
        if code != ON_REGISTRATION {
            return Err(Status::unknown_transaction());
        }
        data.enforce_interface(CALLBACK_DESCRIPTOR)?;
        let (_name, service): (String, Binder) = (data.read()?, data.read()?);
        (self.0)(service);
        Ok(())
    }
}
