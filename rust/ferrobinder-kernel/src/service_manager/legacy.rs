//! The service manager of API 29 and earlier. Its replies have no exception header, and its one
//! error is the status code -1.

use ferrobinder::{Binder, ExceptionCode, Parcel, ParcelReader, Result, Status};

use super::{ANY_DUMP_PRIORITY, DEFAULT_DUMP_PRIORITY, DESCRIPTOR};

const CHECK: u32 = 2;
const ADD: u32 = 3;
const LIST: u32 = 4;

#[derive(Clone, Debug)]
pub(super) struct Legacy {
    pub(super) binder: Binder,
    pub(super) api_level: u32,
}

impl Legacy {
    pub(super) fn check(&self, name: &str) -> Result<Option<Binder>> {
        // An absent service is a lone zero, not a null binder.
        let read = |reply: &mut ParcelReader<'_>| match reply.clone().read::<i32>() {
            Ok(0) => Ok(None),
            _ => reply.read(),
        };
        call(&self.binder, CHECK, |data| data.write(name), read)
    }

    pub(super) fn add(&self, name: &str, service: &Binder) -> Result<()> {
        let write = |data: &mut Parcel| {
            let allow_isolated = false;
            data.write(name)?;
            data.write(service)?;
            data.write(&allow_isolated)?;
            self.write_dump_priority(data, DEFAULT_DUMP_PRIORITY)
        };
        call(&self.binder, ADD, write, |reply| reply.read_exception()).map_err(|status| {
            match is_refusal(&status) {
                true => Status::security(format!(
                    "the service manager refused `{name}`; check the name, and SELinux's log"
                )),
                false => status,
            }
        })
    }

    /// Asks for one name at a time, until the manager refuses.
    pub(super) fn list(&self) -> Result<Vec<String>> {
        let mut names = Vec::new();
        loop {
            let write = |data: &mut Parcel| {
                data.write(&(names.len() as u32))?;
                self.write_dump_priority(data, ANY_DUMP_PRIORITY)
            };
            match call(&self.binder, LIST, write, |reply| reply.read()) {
                Ok(name) => names.push(name),
                Err(status) if is_refusal(&status) => return Ok(names),
                Err(status) => return Err(status),
            }
        }
    }

    fn write_dump_priority(&self, data: &mut Parcel, priority: i32) -> Result<()> {
        match self.api_level {
            28.. => data.write(&priority),
            _ => Ok(()),
        }
    }
}

/// To libbinder, -1 is `PERMISSION_DENIED`.
fn is_refusal(status: &Status) -> bool {
    status.kind() == ExceptionCode::Security.into()
}

fn call<T>(
    manager: &Binder,
    code: u32,
    write: impl FnOnce(&mut Parcel) -> Result<()>,
    read: impl FnOnce(&mut ParcelReader<'_>) -> Result<T>,
) -> Result<T> {
    let write_all = |data: &mut Parcel| {
        data.write_interface_token(DESCRIPTOR)?;
        write(data)
    };
    manager.transact(code, write_all, read)
}
