//! The protocol of API 29 and earlier. Its replies have no exception header, and its one error is
//! the status code -1.

use ferrobinder::__transport::Transaction;
use ferrobinder::{Interface, Parcel, ParcelReader, Result, Status};

use super::DEFAULT_DUMP_PRIORITY;
use super::aidl::IServiceManager;
use super::registry::Registry;
use super::tables::Service;

const GET: u32 = 1;
const CHECK: u32 = 2;
const ADD: u32 = 3;
const LIST: u32 = 4;

pub(super) fn serve(
    registry: &Registry,
    api_level: u32,
    call: Transaction,
    data: &mut ParcelReader<'_>,
    reply: &mut Parcel,
) -> Result<()> {
    let read_priority = |data: &mut ParcelReader<'_>| match api_level {
        28.. => data.read(),
        _ => Ok(DEFAULT_DUMP_PRIORITY),
    };
    let mut answer = || {
        data.enforce_interface(<dyn IServiceManager>::DESCRIPTOR)?;
        match call.code {
            GET | CHECK => match registry.hand_out(&data.read::<String>()?) {
                Some(service) => reply.write(&service.binder),
                None => reply.write(&0),
            },
            ADD => {
                let (name, binder): (String, _) = (data.read()?, data.read()?);
                let _allow_isolated: i32 = data.read()?;
                let service = Service::new(binder, call.caller, read_priority(data)?);
                registry.add(&name, service)?;
                reply.write(&0)
            }
            LIST => {
                let index: u32 = data.read()?;
                let names = registry.names(read_priority(data)?);
                let end = || Status::illegal_argument("the list ends here");
                reply.write(names.get(index as usize).ok_or_else(end)?)
            }
            _ => Err(Status::unknown_transaction()),
        }
    };
    answer().map_err(|cause| {
        log::debug!("call {} is refused: {cause}", call.code);
        // To libbinder, -1 is `PERMISSION_DENIED`.
        Status::security(cause.to_string())
    })
}
