//! Values whose type is known only at run time.

use std::collections::BTreeMap;

use super::{Bundle, CharSequence, JavaParcelable, ParcelableArray, PersistableBundle};
use crate::{Binder, String16};

/// Anything that Java's `Parcel.writeValue` writes: an entry of a [`Bundle`], or an element of an
/// AIDL `List` or `Map` that names no types.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// `null`.
    #[default]
    Null,
    /// `Boolean`.
    Boolean(bool),
    /// `Byte`.
    Byte(i8),
    /// `Character`: a UTF-16 code unit.
    Char(u16),
    /// `Short`.
    Short(i16),
    /// `Integer`.
    Int(i32),
    /// `Long`.
    Long(i64),
    /// `Float`.
    Float(f32),
    /// `Double`.
    Double(f64),
    /// `String`.
    String(String),
    /// A `String` with an unpaired surrogate, such as half an emoji. It is passed on as it came,
    /// and [converts](super::FromValue) to a `String` with U+FFFD in that place.
    String16(String16),
    /// A `CharSequence` that is no `String`.
    CharSequence(CharSequence),
    /// `IBinder`.
    Binder(Binder),
    /// `Bundle`.
    Bundle(Bundle),
    /// `PersistableBundle`.
    PersistableBundle(PersistableBundle),
    /// Any other `Parcelable`, a `ParcelFileDescriptor` among them.
    Parcelable(JavaParcelable),
    /// `android.util.Size`: a width and a height.
    Size(i32, i32),
    /// `android.util.SizeF`: a width and a height.
    SizeF(f32, f32),
    /// `boolean[]`.
    BooleanArray(Vec<bool>),
    /// `byte[]`.
    ByteArray(Vec<u8>),
    /// `char[]`.
    CharArray(Vec<u16>),
    /// `short[]`.
    ShortArray(Vec<i16>),
    /// `int[]`.
    IntArray(Vec<i32>),
    /// `long[]`.
    LongArray(Vec<i64>),
    /// `float[]`.
    FloatArray(Vec<f32>),
    /// `double[]`.
    DoubleArray(Vec<f64>),
    /// `String[]`.
    StringArray(Vec<Option<String>>),
    /// `CharSequence[]`.
    CharSequenceArray(Vec<Option<CharSequence>>),
    /// `Parcelable[]`.
    ParcelableArray(ParcelableArray),
    /// `Object[]`.
    ObjectArray(Vec<Value>),
    /// `List`.
    List(Vec<Value>),
    /// `Map`: each key and its value, in the sender's order.
    Map(Vec<(Value, Value)>),
    /// `SparseArray`.
    SparseArray(BTreeMap<i32, Value>),
    /// Any other `Serializable`. Nothing deserializes it on its way through Rust.
    Serializable {
        /// The name of its class.
        class: Box<str>,
        /// What `ObjectOutputStream` wrote.
        stream: Box<[u8]>,
    },
}

impl Value {
    /// The Java type, for errors.
    pub(super) fn java_type(&self) -> &str {
        match self {
            Self::Null => "null",
            Self::Boolean(_) => "Boolean",
            Self::Byte(_) => "Byte",
            Self::Char(_) => "Character",
            Self::Short(_) => "Short",
            Self::Int(_) => "Integer",
            Self::Long(_) => "Long",
            Self::Float(_) => "Float",
            Self::Double(_) => "Double",
            Self::String(_) | Self::String16(_) => "String",
            Self::CharSequence(_) => "CharSequence",
            Self::Binder(_) => "IBinder",
            Self::Bundle(_) => "Bundle",
            Self::PersistableBundle(_) => "PersistableBundle",
            Self::Parcelable(parcelable) => parcelable.class(),
            Self::Size(..) => "Size",
            Self::SizeF(..) => "SizeF",
            Self::BooleanArray(_) => "boolean[]",
            Self::ByteArray(_) => "byte[]",
            Self::CharArray(_) => "char[]",
            Self::ShortArray(_) => "short[]",
            Self::IntArray(_) => "int[]",
            Self::LongArray(_) => "long[]",
            Self::FloatArray(_) => "float[]",
            Self::DoubleArray(_) => "double[]",
            Self::StringArray(_) => "String[]",
            Self::CharSequenceArray(_) => "CharSequence[]",
            Self::ParcelableArray(_) => "Parcelable[]",
            Self::ObjectArray(_) => "Object[]",
            Self::List(_) => "List",
            Self::Map(_) => "Map",
            Self::SparseArray(_) => "SparseArray",
            Self::Serializable { class, .. } => class,
        }
    }
}
