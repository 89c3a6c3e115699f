//! Peers built from an older and a newer version of one interface.

use aidl_tests::new::store::{BnWarehouse, BpWarehouse, IWarehouse, i_warehouse};
use aidl_tests::old::store::{BnStore, BpStore, IStore, i_store};
use ferrobinder::{Binder, Result, StatusKind, TransportError};

struct Service;

impl IStore for Service {
    fn put(&self, item: &i_store::Item, count: i32) -> Result<i32> {
        Ok(item.id * count)
    }
}

impl IWarehouse for Service {
    fn put(&self, item: &i_warehouse::Item, count: i32) -> Result<i32> {
        Ok(item.weight * count)
    }

    fn clear(&self) -> Result<()> {
        Ok(())
    }
}

fn new_client_of_old_service() -> BpWarehouse {
    BpWarehouse::new(BnStore::new_binder(Service).into())
}

#[test]
fn an_old_service_skips_a_new_field() {
    let item = i_warehouse::Item {
        id: 3,
        weight: 1000,
    };
    assert_eq!(new_client_of_old_service().put(&item, 2), Ok(6));
}

#[test]
fn a_new_service_gives_a_missing_field_its_default() {
    let client = BpStore::new(BnWarehouse::new_binder(Service).into());
    assert_eq!(client.put(&i_store::Item { id: 3 }, 2), Ok(100));
}

#[test]
fn an_old_service_does_not_know_a_new_method() {
    let status = new_client_of_old_service().clear().unwrap_err();
    assert_eq!(
        status.kind(),
        StatusKind::Transport(TransportError::UnknownTransaction)
    );
}

#[test]
fn a_proxy_reports_the_services_version_and_hash() {
    let client = new_client_of_old_service();
    assert_eq!(
        (<dyn IWarehouse>::VERSION, <dyn IWarehouse>::HASH),
        (2, "new")
    );
    assert_eq!(client.get_interface_version(), Ok(1));
    assert_eq!(client.get_interface_hash().unwrap(), "old");
}

#[test]
fn version_and_hash_have_the_two_last_call_codes() {
    let binder = Binder::from(BnStore::new_binder(Service));
    assert_eq!(
        binder.call("store.IStore", 0xff_ffff, |_| Ok(()), |reply| reply.read()),
        Ok(1)
    );
    assert_eq!(
        binder.call("store.IStore", 0xff_fffe, |_| Ok(()), |reply| reply.read()),
        Ok("old".to_owned())
    );
}
