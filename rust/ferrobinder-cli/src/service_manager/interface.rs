//! `IServiceManager`, over the registry and the manifests.

use ferrobinder::{Binder, Caller, Result, Stability, Status, Strong};

use super::aidl::i_service_manager::{
    ConnectionInfo, Service, ServiceDebugInfo, ServiceWithMetadata,
};
use super::aidl::{IClientCallback, IServiceCallback, IServiceManager};
use super::registry::Registry;
use super::starter::Starter;
use super::tables;
use super::vintf::Declarations;

const IS_LAZY_FLAG: i32 = 1 << 30;

pub(super) struct Manager {
    pub(super) registry: Registry,
    pub(super) starter: Starter,
    pub(super) declarations: Declarations,
    pub(super) demands_declaration: bool,
}

impl Manager {
    fn find_or_start(&self, name: &str) -> Option<tables::Service> {
        let service = self.registry.hand_out(name);
        if service.is_none() {
            self.starter.start(name);
        }
        service
    }
}

fn with_metadata(service: Option<tables::Service>) -> Service {
    Service::ServiceWithMetadata(ServiceWithMetadata {
        is_lazy_service: (service.as_ref()).is_some_and(|it| it.flags & IS_LAZY_FLAG != 0),
        service: service.map(|it| it.binder),
    })
}

impl IServiceManager for Manager {
    fn get_service(&self, name: &str) -> Result<Option<Binder>> {
        Ok(self.find_or_start(name).map(|it| it.binder))
    }

    fn get_service2(&self, name: &str) -> Result<Service> {
        Ok(with_metadata(self.find_or_start(name)))
    }

    fn check_service(&self, name: &str) -> Result<Option<Binder>> {
        Ok(self.registry.hand_out(name).map(|it| it.binder))
    }

    fn check_service2(&self, name: &str) -> Result<Service> {
        Ok(with_metadata(self.registry.hand_out(name)))
    }

    fn add_service(&self, name: &str, service: &Binder, _: bool, flags: i32) -> Result<()> {
        tables::check_name(name)?;
        let needs_declaration = self.demands_declaration && service.stability() == Stability::Vintf;
        if needs_declaration && !self.is_declared(name)? {
            return Err(Status::illegal_argument(format!(
                "`{name}` is VINTF-stable, and no manifest declares it; name it as \
                 package.IFoo/instance, and give the service manager its manifest with --vintf"
            )));
        }
        let service = tables::Service::new(service.clone(), Caller::current(), flags);
        self.registry.add(name, service)
    }

    fn list_services(&self, dump_priority: i32) -> Result<Vec<String>> {
        Ok(self.registry.names(dump_priority))
    }

    fn register_for_notifications(
        &self,
        name: &str,
        callback: &Strong<dyn IServiceCallback>,
    ) -> Result<()> {
        self.registry.watch(name, callback, Caller::current())
    }

    fn unregister_for_notifications(
        &self,
        name: &str,
        callback: &Strong<dyn IServiceCallback>,
    ) -> Result<()> {
        self.registry.unwatch(name, callback)
    }

    fn is_declared(&self, name: &str) -> Result<bool> {
        Ok(self.declarations.find(name).is_some())
    }

    fn get_declared_instances(&self, interface: &str) -> Result<Vec<String>> {
        Ok(self.declarations.instances_of(interface))
    }

    fn updatable_via_apex(&self, name: &str) -> Result<Option<String>> {
        Ok(self.declarations.find(name).and_then(|it| it.apex.clone()))
    }

    fn get_updatable_names(&self, apex: &str) -> Result<Vec<String>> {
        Ok(self.declarations.names_in_apex(apex))
    }

    fn get_connection_info(&self, name: &str) -> Result<Option<ConnectionInfo>> {
        let address = self
            .declarations
            .find(name)
            .and_then(|it| it.address.clone());
        Ok(address.map(|(ip_address, port)| ConnectionInfo {
            ip_address,
            port: port.into(),
        }))
    }

    fn register_client_callback(
        &self,
        name: &str,
        service: &Binder,
        callback: &Strong<dyn IClientCallback>,
    ) -> Result<()> {
        (self.registry).count_clients(name, service, callback, Caller::current())
    }

    fn try_unregister_service(&self, name: &str, service: &Binder) -> Result<()> {
        self.registry.withdraw(name, service, Caller::current())
    }

    fn get_service_debug_info(&self) -> Result<Vec<ServiceDebugInfo>> {
        let describe = |(name, service): (String, tables::Service)| ServiceDebugInfo {
            name,
            debug_pid: service.owner.pid().unwrap_or(0).cast_signed(),
        };
        Ok(self.registry.services().into_iter().map(describe).collect())
    }
}
