//! The typed arguments of `call`.

use std::fs::File;

use anyhow::{Context, Result};
use clap::error::ErrorKind;
use ferrobinder::__transport::OwnedFd;
use ferrobinder::{Binder, Parcel, Serialize};

const TYPES: &str = "i32 N, i64 N, f N, d N, s16 TEXT, null or fd FILE";

#[derive(Debug)]
pub(crate) enum Argument {
    Int(i32),
    Long(i64),
    Float(f32),
    Double(f64),
    Text(String),
    NullBinder,
    Descriptor(OwnedFd),
}

/// A mistake in `words` is a [`clap::Error`].
pub(crate) fn parse(words: &[String]) -> Result<Vec<Argument>> {
    let mut words = words.iter().map(String::as_str);
    let mut arguments = Vec::new();
    while let Some(kind) = words.next() {
        let mut value = || {
            words
                .next()
                .ok_or_else(|| usage(format!("`{kind}` needs a value")))
        };
        arguments.push(match kind {
            "i32" => Argument::Int(integer(value()?, i32::BITS)? as i32),
            "i64" => Argument::Long(integer(value()?, i64::BITS)? as i64),
            "f" => Argument::Float(number(value()?)?),
            "d" => Argument::Double(number(value()?)?),
            "s16" => Argument::Text(value()?.to_owned()),
            "null" => Argument::NullBinder,
            "fd" => {
                let path = value()?;
                let file = File::open(path).with_context(|| format!("cannot open {path}"))?;
                Argument::Descriptor(file.into())
            }
            _ => return Err(usage(format!("`{kind}` is no type; use {TYPES}")).into()),
        });
    }
    Ok(arguments)
}

/// Takes any signed or unsigned number of `bits` bits, in decimal or hex.
fn integer(text: &str, bits: u32) -> Result<i128, clap::Error> {
    let value = match text.strip_prefix("0x") {
        Some(digits) => i128::from_str_radix(digits, 16),
        None => text.parse(),
    };
    let fitting = value
        .ok()
        .filter(|value| (-(1 << (bits - 1))..1 << bits).contains(value));
    fitting.ok_or_else(|| usage(format!("`{text}` is no integer of {bits} bits")))
}

fn number<T: std::str::FromStr>(text: &str) -> Result<T, clap::Error> {
    text.parse()
        .map_err(|_| usage(format!("`{text}` is no number")))
}

fn usage(message: String) -> clap::Error {
    clap::Error::raw(ErrorKind::InvalidValue, message + "\n")
}

impl Serialize for Argument {
    fn serialize(&self, parcel: &mut Parcel) -> ferrobinder::Result<()> {
        match self {
            Self::Int(value) => parcel.write(value),
            Self::Long(value) => parcel.write(value),
            Self::Float(value) => parcel.write(value),
            Self::Double(value) => parcel.write(value),
            Self::Text(text) => parcel.write(text),
            Self::NullBinder => parcel.write(&None::<Binder>),
            Self::Descriptor(file) => parcel.write(file),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parsed(line: &str) -> Result<String> {
        let words: Vec<String> = line.split(' ').map(str::to_owned).collect();
        parse(&words).map(|arguments| format!("{arguments:?}"))
    }

    #[test]
    fn integers_may_be_negative_unsigned_or_hex() {
        let parsed = parsed("i32 -2147483648 i32 4294967295 i64 0x10").unwrap();
        assert_eq!(parsed, "[Int(-2147483648), Int(-1), Long(16)]");
    }

    #[test]
    fn text_may_look_like_a_type() {
        assert_eq!(
            parsed("s16 null null").unwrap(),
            r#"[Text("null"), NullBinder]"#
        );
    }

    #[test]
    fn each_mistake_is_named() {
        for (line, cause) in [
            ("i32 4294967296", "`4294967296` is no integer of 32 bits"),
            ("i32 12abc", "`12abc` is no integer"),
            ("d x", "`x` is no number"),
            ("i32 1 s16", "`s16` needs a value"),
            ("int 1", "`int` is no type"),
            ("fd /absent", "cannot open /absent"),
        ] {
            let error = parsed(line).unwrap_err().to_string();
            assert!(error.contains(cause), "{line}: {error}");
        }
    }
}
