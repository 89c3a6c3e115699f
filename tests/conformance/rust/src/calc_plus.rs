//! A service and a client written by hand, with raw transaction codes.

use ferrobinder::{Binder, Parcel, ParcelReader, Remotable, Result, Status};

const DESCRIPTOR: &str = "CalcPlusService";
const MULTIPLY: u32 = 0x110;
const DIVIDE: u32 = 0x111;

pub(crate) struct CalcPlus;

impl Remotable for CalcPlus {
    fn descriptor(&self) -> &str {
        DESCRIPTOR
    }

    fn on_transact(&self, code: u32, data: &mut ParcelReader, reply: &mut Parcel) -> Result<()> {
        let operation = match code {
            MULTIPLY => i32::checked_mul,
            DIVIDE => i32::checked_div,
            _ => return Err(Status::unknown_transaction()),
        };
        data.enforce_interface(DESCRIPTOR)?;
        let (left, right) = (data.read()?, data.read()?);
        let result = operation(left, right)
            .ok_or_else(|| Status::illegal_argument(format!("no result for {left} and {right}")))?;
        reply.write_no_exception();
        reply.write(&result)
    }
}

pub(crate) fn call(service: &Binder, code: u32, left: i32, right: i32) -> Result<i32> {
    let write = |data: &mut Parcel| {
        data.write(&left)?;
        data.write(&right)
    };
    service.call(DESCRIPTOR, code, write, |reply| reply.read())
}
