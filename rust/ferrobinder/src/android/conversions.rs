//! Rust's types to and from [`Value`].

use std::any::Any;

use super::{
    Bundle, CharSequence, JavaParcelable, NamedParcelable, ParcelableArray, PersistableBundle,
    Value,
};
use crate::{Binder, ParcelError, Result, Status};

/// What [`Bundle::insert`] takes: the contents of most of [`Value`]'s variants, `&str`, and every
/// [`NamedParcelable`].
pub trait IntoValue {
    /// Wraps the value.
    ///
    /// # Errors
    /// If it is a parcelable that cannot be written.
    fn into_value(self) -> Result<Value>;
}

/// What [`Bundle::get`] returns: the contents of most of [`Value`]'s variants, and every
/// [`NamedParcelable`].
pub trait FromValue: Sized {
    /// Copies the contents of `value`. As in Java, no number converts to another.
    ///
    /// # Errors
    /// If `value` is of another type.
    fn from_value(value: &Value) -> Result<Self>;
}

macro_rules! variants {
    ($($variant:ident($type:ty),)+) => {$(
        impl IntoValue for $type {
            fn into_value(self) -> Result<Value> {
                Ok(Value::$variant(self))
            }
        }

        impl FromValue for $type {
            fn from_value(value: &Value) -> Result<Self> {
                match value {
                    Value::$variant(contents) => Ok(Clone::clone(contents)),
                    other => Err(mismatch(stringify!($type), other)),
                }
            }
        }
    )+};
}

variants! {
    Boolean(bool),
    Byte(i8),
    Char(u16),
    Short(i16),
    Int(i32),
    Long(i64),
    Float(f32),
    Double(f64),
    Binder(Binder),
    Parcelable(JavaParcelable),
    BooleanArray(Vec<bool>),
    ByteArray(Vec<u8>),
    CharArray(Vec<u16>),
    ShortArray(Vec<i16>),
    IntArray(Vec<i32>),
    LongArray(Vec<i64>),
    FloatArray(Vec<f32>),
    DoubleArray(Vec<f64>),
    StringArray(Vec<Option<String>>),
    ParcelableArray(ParcelableArray),
    List(Vec<Value>),
}

impl IntoValue for Value {
    fn into_value(self) -> Result<Value> {
        Ok(self)
    }
}

impl FromValue for Value {
    fn from_value(value: &Value) -> Result<Self> {
        Ok(value.clone())
    }
}

impl IntoValue for String {
    fn into_value(self) -> Result<Value> {
        Ok(Value::String(self))
    }
}

/// An unpaired surrogate becomes U+FFFD.
impl FromValue for String {
    fn from_value(value: &Value) -> Result<Self> {
        match value {
            Value::String(text) => Ok(text.clone()),
            Value::String16(units) => Ok(Self::from_utf16_lossy(&units.0)),
            other => Err(mismatch("String", other)),
        }
    }
}

impl IntoValue for &str {
    fn into_value(self) -> Result<Value> {
        self.to_owned().into_value()
    }
}

impl IntoValue for CharSequence {
    fn into_value(self) -> Result<Value> {
        Ok(Value::CharSequence(self))
    }
}

/// A `String` is a `CharSequence` too, and is what `putCharSequence` mostly gets.
impl FromValue for CharSequence {
    fn from_value(value: &Value) -> Result<Self> {
        match value {
            Value::CharSequence(text) => Ok(text.clone()),
            Value::String(_) | Value::String16(_) => String::from_value(value).map(Self::from),
            other => Err(mismatch("CharSequence", other)),
        }
    }
}

impl<T: NamedParcelable> IntoValue for T {
    fn into_value(self) -> Result<Value> {
        // The two bundles are parcelables, but have tags of their own.
        let any: &dyn Any = &self;
        if let Some(bundle) = any.downcast_ref::<Bundle>() {
            return Ok(Value::Bundle(bundle.clone()));
        }
        match any.downcast_ref::<PersistableBundle>() {
            Some(bundle) => Ok(Value::PersistableBundle(bundle.clone())),
            None => JavaParcelable::new(&self).map(Value::Parcelable),
        }
    }
}

impl<T: NamedParcelable> FromValue for T {
    fn from_value(value: &Value) -> Result<Self> {
        let bundle: Box<dyn Any> = match value {
            Value::Parcelable(parcelable) => return parcelable.to(),
            Value::Bundle(bundle) => Box::new(bundle.clone()),
            Value::PersistableBundle(bundle) => Box::new(bundle.clone()),
            other => return Err(mismatch(T::CLASS, other)),
        };
        (bundle.downcast().map(|bundle| *bundle)).map_err(|_| mismatch(T::CLASS, value))
    }
}

#[cold]
fn mismatch(expected: &str, found: &Value) -> Status {
    let message = format!(
        "expected `{expected}`, but found Java's `{}`",
        found.java_type()
    );
    Status::new(ParcelError::BadValue, message)
}
