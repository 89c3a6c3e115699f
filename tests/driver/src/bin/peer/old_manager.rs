//! The codes and layouts of older service managers, whose own binaries run only on Android.
//!
//! It prints each name that it is asked for.

use std::collections::BTreeMap;
use std::sync::Mutex;

use ferrobinder::{Binder, Parcel, ParcelReader, Remotable, Result, Status};

const DESCRIPTOR: &str = "android.os.IServiceManager";

#[derive(Clone, Copy, PartialEq)]
enum Release {
    Android10,
    Android11,
    Android14,
    Android15Qpr1,
    Android15Qpr2,
}

#[derive(Clone, Copy)]
enum Method {
    Find,
    /// With no exception header, and a zero for null.
    FindBare,
    FindUnion,
    Add,
    List,
    /// One that no test calls, but for a probe.
    Other,
}

pub(crate) struct OldManager {
    release: Release,
    services: Mutex<BTreeMap<String, Binder>>,
}

pub(crate) fn of(release: &str) -> Result<OldManager> {
    let release = match release {
        "10" => Release::Android10,
        "11" => Release::Android11,
        "14" => Release::Android14,
        "15-qpr1" => Release::Android15Qpr1,
        "15-qpr2" => Release::Android15Qpr2,
        _ => return Err(Status::illegal_argument(format!("no release {release}"))),
    };
    let services = Mutex::default();
    Ok(OldManager { release, services })
}

impl OldManager {
    fn method(&self, code: u32) -> Option<Method> {
        use Method::{Add, Find, FindBare, FindUnion, List, Other};
        let (first, count): (&[Method], _) = match self.release {
            // Its list ends with a bare status code, which a Rust service cannot send.
            Release::Android10 => (&[FindBare, FindBare, Add], 3),
            Release::Android11 => (&[Find, Find, Add, List], 9),
            Release::Android14 => (&[Find, Find, Add, List], 14),
            _ => (&[Find, FindUnion, FindUnion, Add, List], 15),
        };
        let method = || first.get(code as usize - 1).copied().unwrap_or(Other);
        (1..=count).contains(&code).then(method)
    }

    fn write_union(&self, service: Option<&Binder>, reply: &mut Parcel) -> Result<()> {
        let (is_present, case, is_lazy) = (true, 0, false);
        reply.write(&is_present)?;
        reply.write(&case)?;
        if self.release == Release::Android15Qpr1 {
            return reply.write_nullable(service);
        }
        reply.write(&is_present)?;
        reply.sized_write(|fields| {
            fields.write_nullable(service)?;
            fields.write(&is_lazy)
        })
    }
}

impl Remotable for OldManager {
    fn descriptor(&self) -> &str {
        DESCRIPTOR
    }

    fn on_transact(&self, code: u32, data: &mut ParcelReader, reply: &mut Parcel) -> Result<()> {
        let method = self.method(code).ok_or_else(Status::unknown_transaction)?;
        data.enforce_interface(DESCRIPTOR)?;
        if let Ok(name) = data.clone().read::<String>() {
            println!("asked for {name}");
        }
        if !matches!(method, Method::FindBare) {
            reply.write_no_exception();
        }
        let mut services = self.services.lock().unwrap();
        match method {
            Method::Find => reply.write_nullable(services.get(&data.read::<String>()?)),
            Method::FindBare => match services.get(&data.read::<String>()?) {
                Some(service) => reply.write(service),
                None => reply.write(&0),
            },
            Method::FindUnion => self.write_union(services.get(&data.read::<String>()?), reply),
            Method::Add => {
                let (name, service) = (data.read()?, data.read()?);
                let (_allow_isolated, _priority): (bool, i32) = (data.read()?, data.read()?);
                services.insert(name, service);
                Ok(())
            }
            Method::Other => data.read::<String>().map(drop),
            Method::List => {
                let _priority: i32 = data.read()?;
                reply.write(&services.keys().cloned().collect::<Vec<_>>())
            }
        }
    }
}
