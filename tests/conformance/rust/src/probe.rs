//! `IProbe`: what the suite asks Rust to do or observe, beyond serving `IConformance`.

use std::collections::HashMap;
use std::sync::{Arc, LazyLock, Mutex};

use ferrobinder::{Binder, DeathLink, Result, Strong};
use ferrobinder_kernel::{Driver, Marker};

use crate::aidl::{BnCallback, BnProbe, ICallback, IProbe};
use crate::calc_plus;

type Drops = Arc<Mutex<HashMap<String, i32>>>;

pub(crate) fn new() -> Strong<dyn IProbe> {
    BnProbe::new_binder(Probe::default())
}

#[derive(Default)]
struct Probe {
    drops: Drops,
    held: Mutex<Option<Binder>>,
    links: Arc<Mutex<Vec<(Binder, DeathLink)>>>,
}

struct Tracked {
    name: String,
    drops: Drops,
}

impl ICallback for Tracked {
    fn apply(&self, value: i32) -> Result<i32> {
        Ok(value)
    }
}

impl Drop for Tracked {
    fn drop(&mut self) {
        *self
            .drops
            .lock()
            .unwrap()
            .entry(self.name.clone())
            .or_default() += 1;
        assert_ne!(self.name, "panics when dropped");
    }
}

pub(crate) fn describe<T: ToString>(outcome: Result<T>) -> Result<String> {
    Ok(outcome.map_or_else(|status| status.to_string(), |value| value.to_string()))
}

impl IProbe for Probe {
    fn calc_plus(&self, service: &Binder, code: i32, left: i32, right: i32) -> Result<i32> {
        calc_plus::call(service, code.cast_unsigned(), left, right)
    }

    fn describe_call(
        &self,
        target: &Binder,
        descriptor: &str,
        code: i32,
        is_oneway: bool,
    ) -> Result<String> {
        let code = code.cast_unsigned();
        if is_oneway {
            return describe(
                target
                    .call_oneway(descriptor, code, |_| Ok(()))
                    .map(|()| "sent"),
            );
        }
        describe(target.call(descriptor, code, |_| Ok(()), |reply| reply.read::<i32>()))
    }

    fn describe_cast(&self, target: &Binder) -> Result<String> {
        let callback = target.clone().into_interface::<dyn ICallback>();
        describe(callback.and_then(|callback| callback.apply(1)))
    }

    fn identify(&self, target: &Binder) -> Result<String> {
        target.ping()?;
        Ok(target.descriptor()?.to_owned())
    }

    fn panic(&self, message: &str) -> Result<()> {
        panic!("{message}")
    }

    fn new_tracked(&self, name: &str) -> Result<Strong<dyn ICallback>> {
        let (name, drops) = (name.to_owned(), Arc::clone(&self.drops));
        Ok(BnCallback::new_binder(Tracked { name, drops }))
    }

    fn drops_of(&self, name: &str) -> Result<i32> {
        Ok(self.drops.lock().unwrap().get(name).copied().unwrap_or(0))
    }

    fn hold(&self, binder: Option<&Binder>) -> Result<()> {
        *self.held.lock().unwrap() = binder.cloned();
        Ok(())
    }

    fn held(&self) -> Result<Option<Binder>> {
        Ok(self.held.lock().unwrap().clone())
    }

    fn are_equal(&self, left: &Binder, right: &Binder) -> Result<bool> {
        Ok(left == right)
    }

    fn report_death_of(&self, target: &Binder, callback: &Strong<dyn ICallback>) -> Result<()> {
        let (callback, all) = (callback.clone(), Arc::clone(&self.links));
        let key = callback.as_binder().clone();
        let mut links = self.links.lock().unwrap();
        let link = target.link_to_death(move || {
            (all.lock().unwrap()).retain(|(key, _)| key != callback.as_binder());
            callback.apply(0).unwrap();
        })?;
        links.push((key, link));
        Ok(())
    }

    fn find_on_driver(&self, name: &str) -> Result<Binder> {
        // Beside libbinder's connection, which an app could not do, to have both transports meet.
        static DRIVER: LazyLock<Driver> =
            LazyLock::new(|| Driver::builder().marker(Marker::Unknown).open().unwrap());
        Ok(DRIVER.service_manager()?.get(name)?)
    }
}
