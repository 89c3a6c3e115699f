//! Names that Kotlin, Java, AIDL or generated code have a use for, and each kind of default.

use ferrobinder::{Binder, Data, Exception, Parcel, Parcelable};

#[ferrobinder::interface(package = "dev.ferrobinder.awkward")]
pub trait Awkward {
    fn notify(&self) -> List;

    fn r#in(
        &self,
        data: Text,
        result: Duration,
        failure: Level,
        default: bool,
    ) -> Result<Text, Error>;

    fn defaults(&self, value: Defaults) -> Defaults;

    fn are_defaults(&self, value: Defaults) -> bool;

    #[deprecated]
    fn get_extension(&self) -> Option<Binder> {
        None
    }

    fn restore_calling_identity(&self, error: Error) -> Error {
        error
    }
}

#[derive(Debug, Data)]
pub struct List;

/// It is not the standard one, which it holds.
#[derive(Debug, Data)]
pub struct Duration(pub std::time::Duration);

#[derive(Debug, Data)]
pub enum Text {
    Text(String),
    String { class: i32, object: i32, value: i32 },
    Default,
    Unknown,
}

#[derive(Clone, Copy, Debug, PartialEq, Data)]
pub enum Level {
    Low = -1,
    Unknown,
    #[deprecated]
    Old,
}

#[derive(Debug, thiserror::Error, Exception)]
pub enum Error {
    #[error("message")]
    Message { message: i32, stack_trace: bool },
    #[error("unknown: {0}")]
    Unknown(String),
    #[error("perhaps")]
    Perhaps {
        source: Option<Box<dyn std::error::Error + Send + Sync>>,
    },
}

#[derive(Debug, PartialEq, Data)]
pub struct Defaults {
    #[data(default = true)]
    pub flag: bool,
    #[data(default = 200)]
    pub byte: u8,
    #[data(default = -3)]
    pub short: i16,
    #[data(default = 4_000_000_000)]
    pub int: u32,
    #[data(default = 18_446_744_073_709_551_615)]
    pub long: u64,
    #[data(default = -0.5)]
    pub float: f32,
    #[data(default = 1e-7)]
    pub double: f64,
    #[data(default = "$tea */")]
    pub text: String,
    #[data(default = Level::Low)]
    pub level: Level,
    #[data(default)]
    pub bytes: Vec<u8>,
    #[data(default)]
    pub table: std::collections::BTreeMap<i32, String>,
    pub optional: Option<i64>,
}

#[derive(Debug)]
pub struct Service;

impl Awkward for Service {
    fn notify(&self) -> List {
        List
    }

    fn r#in(&self, data: Text, _: Duration, _: Level, default: bool) -> Result<Text, Error> {
        match default {
            true => Ok(data),
            false => Err(Error::Message {
                message: 7,
                stack_trace: true,
            }),
        }
    }

    fn are_defaults(&self, value: Defaults) -> bool {
        let mut empty = Parcel::new();
        empty.sized_write(|_| Ok(())).unwrap();
        Ok(value) == Defaults::read_from_parcel(&mut empty.reader())
    }

    fn defaults(&self, value: Defaults) -> Defaults {
        value
    }
}
