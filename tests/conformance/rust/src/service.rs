//! `IConformance` in Rust. `JavaService.java` is its twin.

use std::io::{self, Write};
use std::thread;

use ferrobinder::{
    Binder, Blob, Caller, ExceptionCode, ParcelFileDescriptor, Result, Status, Strong,
};

use crate::aidl::{Arrays, BnCallback, BnConformance, Cargo, ICallback, IConformance, Scalars};

pub(crate) fn new() -> Strong<dyn IConformance> {
    BnConformance::builder(Service)
        .on_dump(|_, out, args| dump(out, args))
        .build()
}

pub(crate) fn dump(out: &mut dyn Write, args: &[String]) -> Result<()> {
    Ok(write!(out, "dump of {}", args.join("+"))?)
}

pub(crate) struct Service;

struct Multiplier(i32);

impl ICallback for Multiplier {
    fn apply(&self, value: i32) -> Result<i32> {
        Ok(value * self.0)
    }
}

impl IConformance for Service {
    fn pack(
        &self,
        flag: bool,
        tiny: i8,
        letter: u16,
        number: i32,
        wide: i64,
        ratio: f32,
        precise: f64,
        text: &str,
    ) -> Result<Scalars> {
        let text = text.to_owned();
        Ok(Scalars {
            flag,
            tiny,
            letter,
            number,
            wide,
            ratio,
            precise,
            text,
        })
    }

    fn echo_string(&self, text: Option<&str>) -> Result<Option<String>> {
        Ok(text.map(str::to_owned))
    }

    fn echo_bytes(&self, bytes: &[u8]) -> Result<Vec<u8>> {
        Ok(bytes.to_vec())
    }

    fn echo_ints(&self, numbers: Option<&[i32]>) -> Result<Option<Vec<i32>>> {
        Ok(numbers.map(<[i32]>::to_vec))
    }

    fn echo_list(&self, texts: &[String]) -> Result<Vec<String>> {
        Ok(texts.to_vec())
    }

    fn echo_arrays(&self, arrays: &Arrays) -> Result<Arrays> {
        Ok(arrays.clone())
    }

    fn echo_scalars(&self, scalars: Option<&Scalars>) -> Result<Option<Scalars>> {
        Ok(scalars.cloned())
    }

    fn echo_binder(&self, binder: Option<&Binder>) -> Result<Option<Binder>> {
        Ok(binder.cloned())
    }

    fn echo_binders(&self, binders: &[Binder]) -> Result<Vec<Binder>> {
        Ok(binders.to_vec())
    }

    fn echo_cargo(&self, cargo: &Cargo) -> Result<Cargo> {
        Ok(cargo.clone())
    }

    fn fill(
        &self,
        squares: &mut Vec<i32>,
        names: &mut Vec<String>,
        scalars: &mut Scalars,
    ) -> Result<()> {
        for (index, square) in (0..).zip(squares) {
            *square = index * index;
        }
        names.reverse();
        scalars.number = 7;
        Ok(())
    }

    fn read_all(&self, source: &ParcelFileDescriptor) -> Result<String> {
        Ok(io::read_to_string(source.as_file())?)
    }

    fn pipe_of(&self, text: &str) -> Result<ParcelFileDescriptor> {
        let (read_end, mut write_end) = io::pipe()?;
        write_end.write_all(text.as_bytes())?;
        Ok(ParcelFileDescriptor::new(read_end))
    }

    fn reverse(&self, blob: &Blob) -> Result<Blob> {
        let mut bytes = blob.bytes()?.to_vec();
        bytes.reverse();
        // By the size, so that every route and release sees both ways to make one.
        if bytes.len() % 2 == 0 {
            Blob::copy_of(&bytes)
        } else {
            Blob::filled_by(|out| Ok(out.write_all(&bytes)?))
        }
    }

    fn fail(&self, code: i32, message: &str) -> Result<()> {
        Err(match code {
            -1 => Status::security(message),
            -2 => Status::new(ExceptionCode::BadParcelable, message),
            -3 => Status::illegal_argument(message),
            -4 => Status::new(ExceptionCode::NullPointer, message),
            -5 => Status::illegal_state(message),
            -6 => Status::new(ExceptionCode::NetworkMainThread, message),
            -7 => Status::unsupported_operation(message),
            _ => Status::service_specific(<dyn IConformance>::SERVICE_SPECIFIC_CODE, message),
        })
    }

    fn call_back(&self, callback: &Strong<dyn ICallback>, value: i32) -> Result<i32> {
        callback.apply(value)
    }

    fn call_back_from_thread(&self, callback: &Strong<dyn ICallback>, value: i32) -> Result<i32> {
        let callback = callback.clone();
        thread::spawn(move || callback.apply(value)).join().unwrap()
    }

    fn post(&self, callback: &Strong<dyn ICallback>, value: i32) -> Result<()> {
        callback.apply(value).map(drop)
    }

    fn new_multiplier(&self, factor: i32) -> Result<Strong<dyn ICallback>> {
        Ok(BnCallback::new_binder(Multiplier(factor)))
    }

    fn factor_of(&self, callback: &Strong<dyn ICallback>) -> Result<i32> {
        let own = callback.as_binder().as_local::<Multiplier>();
        Ok(own.map_or(0, |multiplier| multiplier.0))
    }

    fn calling_pid(&self) -> Result<i32> {
        Ok(Caller::current().pid().unwrap_or(0).cast_signed())
    }

    fn calling_uid(&self) -> Result<i32> {
        Ok(Caller::current().uid().cast_signed())
    }
}
