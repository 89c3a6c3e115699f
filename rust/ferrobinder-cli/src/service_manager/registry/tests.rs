//! The rules that are too slow or too hard to time on the driver.

use std::sync::atomic::{AtomicU32, Ordering};
use std::sync::mpsc::{self, Receiver, Sender};

use ferrobinder::__transport::caller;
use ferrobinder::ExceptionCode;

use super::super::aidl::{BnClientCallback, BnServiceCallback, IServiceCallback};
use super::*;

struct Reports(Sender<bool>);

impl IClientCallback for Reports {
    fn on_clients(&self, _: &Binder, has_clients: bool) -> Result<()> {
        self.0.send(has_clients).unwrap();
        Ok(())
    }
}

struct Deaf;

impl IServiceCallback for Deaf {
    fn on_registration(&self, _: &str, _: &Binder) -> Result<()> {
        Ok(())
    }
}

struct Lazy {
    registry: Registry,
    service: Binder,
    holders: Arc<AtomicU32>,
    reports: Receiver<bool>,
}

impl Lazy {
    fn new(before_it_asks: impl FnOnce(&Registry)) -> Self {
        let holders = Arc::new(AtomicU32::new(ONLY_THE_MANAGER));
        let count = Arc::clone(&holders);
        let registry = Registry::new(move |_| Some(count.load(Ordering::Relaxed)));
        let (service, owner) = (
            Binder::from(BnServiceCallback::new_binder(Deaf)),
            caller(7, 7),
        );
        (registry.add("lazy", Service::new(service.clone(), owner, 1))).unwrap();
        before_it_asks(&registry);
        let (sender, reports) = mpsc::channel();
        let callback = BnClientCallback::new_binder(Reports(sender));
        (registry.count_clients("lazy", &service, &callback, owner)).unwrap();
        Self {
            registry,
            service,
            holders,
            reports,
        }
    }

    fn reports_after(&self, counts: usize) -> Vec<bool> {
        (0..counts).for_each(|_| self.registry.recount_clients());
        self.reports.try_iter().collect()
    }

    fn withdraw(&self, pid: u32) -> Result<()> {
        (self.registry).withdraw("lazy", &self.service, caller(pid, 7))
    }
}

#[test]
fn service_that_was_handed_out_stays_for_a_whole_interval() {
    let lazy = Lazy::new(|_| {});
    assert_eq!(lazy.reports_after(3), []);
    lazy.registry.hand_out("lazy");
    lazy.registry.hand_out("lazy");
    assert_eq!(lazy.reports_after(1), [true]);
    assert_eq!(lazy.reports_after(1), [false]);
    lazy.withdraw(7).unwrap();
    assert!(lazy.registry.hand_out("lazy").is_none());
}

#[test]
fn client_that_came_before_the_service_asked_is_reported() {
    let lazy = Lazy::new(|registry| drop(registry.hand_out("lazy")));
    assert_eq!(lazy.reports_after(2), [true, false]);
}

#[test]
fn service_that_is_refused_hears_when_to_try_again() {
    let lazy = Lazy::new(|_| {});
    lazy.holders.store(3, Ordering::Relaxed);
    assert_eq!(
        lazy.withdraw(7).unwrap_err().message(),
        "`lazy` has clients"
    );
    assert_eq!(lazy.reports_after(3), [true]);
    lazy.holders.store(ONLY_THE_MANAGER, Ordering::Relaxed);
    assert_eq!(lazy.reports_after(1), [false]);
}

#[test]
fn only_its_own_process_may_withdraw_a_service() {
    let refusal = Lazy::new(|_| {}).withdraw(8).unwrap_err();
    assert_eq!(refusal.kind(), ExceptionCode::UnsupportedOperation.into());
}

#[test]
fn one_user_cannot_fill_the_directory() {
    let (registry, callback) = (Registry::new(|_| None), BnServiceCallback::new_binder(Deaf));
    let add = |name: &str, uid| {
        registry.add(
            name,
            Service::new(callback.clone().into(), caller(1, uid), 1),
        )
    };
    let watch = |uid| registry.watch("watched", &callback, caller(1, uid));
    for number in 0..500 {
        add(&number.to_string(), 7).unwrap();
        watch(7).unwrap();
    }
    for refused in [add("more", 7), watch(7)] {
        assert!(refused.unwrap_err().message().contains("may add no more"));
    }
    add("0", 7).unwrap();
    add("more", 8).unwrap();
}
