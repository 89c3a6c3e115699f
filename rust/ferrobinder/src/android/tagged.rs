//! A [`Value`] on the wire: Java's `writeValue` and `readValue`.

use std::collections::BTreeMap;

use super::{
    Bundle, CharSequence, JavaParcelable, NamedParcelable, ParcelableArray, PersistableBundle,
    Value, serialization,
};
use crate::parcel::Null;
use crate::{
    Deserialize, Parcel, ParcelError, ParcelReader, Parcelable, Result, Serialize, Status,
};

/// The number before a value.
mod tag {
    pub(super) const NULL: i32 = -1;
    pub(super) const STRING: i32 = 0;
    pub(super) const INT: i32 = 1;
    pub(super) const MAP: i32 = 2;
    pub(super) const BUNDLE: i32 = 3;
    pub(super) const PARCELABLE: i32 = 4;
    pub(super) const SHORT: i32 = 5;
    pub(super) const LONG: i32 = 6;
    pub(super) const FLOAT: i32 = 7;
    pub(super) const DOUBLE: i32 = 8;
    pub(super) const BOOLEAN: i32 = 9;
    pub(super) const CHAR_SEQUENCE: i32 = 10;
    pub(super) const LIST: i32 = 11;
    pub(super) const SPARSE_ARRAY: i32 = 12;
    pub(super) const BYTE_ARRAY: i32 = 13;
    pub(super) const STRING_ARRAY: i32 = 14;
    pub(super) const BINDER: i32 = 15;
    pub(super) const PARCELABLE_ARRAY: i32 = 16;
    pub(super) const OBJECT_ARRAY: i32 = 17;
    pub(super) const INT_ARRAY: i32 = 18;
    pub(super) const LONG_ARRAY: i32 = 19;
    pub(super) const BYTE: i32 = 20;
    pub(super) const SERIALIZABLE: i32 = 21;
    pub(super) const BOOLEAN_ARRAY: i32 = 23;
    pub(super) const CHAR_SEQUENCE_ARRAY: i32 = 24;
    pub(super) const PERSISTABLE_BUNDLE: i32 = 25;
    pub(super) const SIZE: i32 = 26;
    pub(super) const SIZE_F: i32 = 27;
    pub(super) const DOUBLE_ARRAY: i32 = 28;
    pub(super) const CHAR: i32 = 29;
    pub(super) const SHORT_ARRAY: i32 = 30;
    pub(super) const CHAR_ARRAY: i32 = 31;
    pub(super) const FLOAT_ARRAY: i32 = 32;

    /// Whether a length follows the tag, in a release whose values have one.
    pub(super) fn has_length(tag: i32) -> bool {
        matches!(
            tag,
            MAP | PARCELABLE | LIST | SPARSE_ARRAY | PARCELABLE_ARRAY | OBJECT_ARRAY | SERIALIZABLE
        )
    }
}

impl Serialize for Value {
    fn serialize(&self, parcel: &mut Parcel) -> Result<()> {
        if let Some(serialized) = serialization::wrap(self, &parcel.format().framework) {
            return parcel.write(&serialized);
        }
        let mut plain = |tag, value: &dyn Serialize| write(parcel, tag, |out| out.write(value));
        match self {
            Self::Null => parcel.write(&tag::NULL),
            Self::Boolean(value) => plain(tag::BOOLEAN, value),
            Self::Byte(value) => plain(tag::BYTE, value),
            Self::Char(value) => plain(tag::CHAR, value),
            Self::Short(value) => plain(tag::SHORT, value),
            Self::Int(value) => plain(tag::INT, value),
            Self::Long(value) => plain(tag::LONG, value),
            Self::Float(value) => plain(tag::FLOAT, value),
            Self::Double(value) => plain(tag::DOUBLE, value),
            Self::String(value) => plain(tag::STRING, value),
            Self::String16(value) => plain(tag::STRING, value),
            Self::Binder(value) => plain(tag::BINDER, value),
            Self::Size(width, height) => plain(tag::SIZE, &(*width, *height)),
            Self::SizeF(width, height) => plain(tag::SIZE_F, &(*width, *height)),
            Self::BooleanArray(value) => plain(tag::BOOLEAN_ARRAY, value),
            Self::ByteArray(value) => plain(tag::BYTE_ARRAY, value),
            Self::CharArray(value) => plain(tag::CHAR_ARRAY, value),
            Self::ShortArray(value) => plain(tag::SHORT_ARRAY, value),
            Self::IntArray(value) => plain(tag::INT_ARRAY, value),
            Self::LongArray(value) => plain(tag::LONG_ARRAY, value),
            Self::FloatArray(value) => plain(tag::FLOAT_ARRAY, value),
            Self::DoubleArray(value) => plain(tag::DOUBLE_ARRAY, value),
            Self::StringArray(value) => plain(tag::STRING_ARRAY, value),
            Self::ObjectArray(value) => plain(tag::OBJECT_ARRAY, value),
            Self::List(value) => plain(tag::LIST, value),
            Self::Map(value) => plain(tag::MAP, value),
            Self::CharSequence(text) => {
                write(parcel, tag::CHAR_SEQUENCE, |out| text.write_to_parcel(out))
            }
            Self::Bundle(bundle) => write(parcel, tag::BUNDLE, |out| bundle.write_to_parcel(out)),
            Self::PersistableBundle(bundle) => write(parcel, tag::PERSISTABLE_BUNDLE, |out| {
                bundle.write_to_parcel(out)
            }),
            Self::Parcelable(value) => write(parcel, tag::PARCELABLE, |out| value.write_named(out)),
            Self::ParcelableArray(array) => {
                write(parcel, tag::PARCELABLE_ARRAY, |out| array.write(out))
            }
            Self::CharSequenceArray(texts) => write(parcel, tag::CHAR_SEQUENCE_ARRAY, |out| {
                out.write_each(texts, |out, text| {
                    CharSequence::write_nullable(text.as_ref(), out)
                })
            }),
            Self::SparseArray(entries) => write(parcel, tag::SPARSE_ARRAY, |out| {
                out.write_each(entries, |out, (key, value)| {
                    out.write(key)?;
                    out.write(value)
                })
            }),
            Self::Serializable { class, stream } => write(parcel, tag::SERIALIZABLE, |out| {
                out.write(&**class)?;
                out.write(&**stream)
            }),
        }
    }
}

fn write(
    parcel: &mut Parcel,
    tag: i32,
    body: impl FnOnce(&mut Parcel) -> Result<()>,
) -> Result<()> {
    parcel.write(&tag)?;
    if parcel.format().framework.values_have_length && tag::has_length(tag) {
        parcel.measured_write(0, body)
    } else {
        body(parcel)
    }
}

impl Deserialize for Value {
    fn deserialize(reader: &mut ParcelReader<'_>) -> Result<Self> {
        let tag = reader.read()?;
        if !(reader.format().framework.values_have_length && tag::has_length(tag)) {
            return read_container(tag, reader);
        }
        let length = reader.take_length("a value")?;
        reader.read_block(length, "a value", |reader| {
            let value = read_container(tag, reader)?;
            if reader.has_more_data() {
                // Java's readers disagree about where such a value ends, which attacks exploit.
                let message = format!("a `{}` ends before its length says", value.java_type());
                return Err(Status::new(ParcelError::BadLength, message));
            }
            Ok(value)
        })
    }
}

/// Apart from [`read_leaf`], so that each level of nesting takes little stack.
fn read_container(tag: i32, reader: &mut ParcelReader<'_>) -> Result<Value> {
    let read = match tag {
        tag::BUNDLE => |reader: &mut ParcelReader<'_>| {
            Ok(Bundle::read_nested(reader)?.map_or(Value::Null, Value::Bundle))
        },
        tag::PERSISTABLE_BUNDLE => read_persistable_bundle,
        tag::PARCELABLE => read_parcelable,
        tag::LIST => |reader: &mut ParcelReader<'_>| reader.read().map(Value::List),
        tag::MAP => |reader: &mut ParcelReader<'_>| reader.read().map(Value::Map),
        tag::OBJECT_ARRAY => |reader: &mut ParcelReader<'_>| reader.read().map(Value::ObjectArray),
        tag::SPARSE_ARRAY => read_sparse_array,
        _ => return read_leaf(tag, reader),
    };
    reader.nested(read)
}

fn read_sparse_array(reader: &mut ParcelReader<'_>) -> Result<Value> {
    let mut entries = BTreeMap::new();
    for _ in 0..reader.take_length("a SparseArray")? {
        let (key, value) = (reader.read()?, reader.read()?);
        reader.charge_map_entry::<i32, Value>(entries.len())?;
        entries.insert(key, value);
    }
    Ok(Value::SparseArray(entries))
}

fn read_persistable_bundle(reader: &mut ParcelReader<'_>) -> Result<Value> {
    let bundle = Bundle::read_nested(reader)?.map(PersistableBundle);
    Ok(bundle.map_or(Value::Null, Value::PersistableBundle))
}

fn read_parcelable(reader: &mut ParcelReader<'_>) -> Result<Value> {
    // Two classes with tags of their own are written as any other parcelable: the first up to
    // Android 6, and the second on Android 12.
    let mut ahead = reader.clone();
    match ahead.read::<Option<String>>()?.as_deref() {
        Some(PersistableBundle::CLASS) => {
            *reader = ahead;
            return read_persistable_bundle(reader);
        }
        Some("android.util.SizeF") => {
            *reader = ahead;
            return read_leaf(tag::SIZE_F, reader);
        }
        _ => {}
    }
    let parcelable = match reader.format().framework.values_have_length {
        true => JavaParcelable::read_rest(reader)?,
        false => JavaParcelable::read_named(reader)?,
    };
    Ok(parcelable.map_or(Value::Null, Value::Parcelable))
}

#[inline(never)]
fn read_leaf(tag: i32, reader: &mut ParcelReader<'_>) -> Result<Value> {
    Ok(match tag {
        tag::NULL => Value::Null,
        tag::BOOLEAN => Value::Boolean(reader.read::<i32>()? == 1),
        tag::BYTE => Value::Byte(reader.read()?),
        tag::CHAR => Value::Char(reader.read()?),
        tag::SHORT => Value::Short(reader.read()?),
        tag::INT => Value::Int(reader.read()?),
        tag::LONG => Value::Long(reader.read()?),
        tag::FLOAT => Value::Float(reader.read()?),
        tag::DOUBLE => Value::Double(reader.read()?),
        tag::STRING => read_string(reader)?,
        tag::CHAR_SEQUENCE => {
            CharSequence::read_nullable(reader)?.map_or(Value::Null, Value::CharSequence)
        }
        tag::BINDER => reader
            .read::<Option<_>>()?
            .map_or(Value::Null, Value::Binder),
        tag::SIZE => Value::Size(reader.read()?, reader.read()?),
        tag::SIZE_F => Value::SizeF(reader.read()?, reader.read()?),
        tag::BOOLEAN_ARRAY => Value::BooleanArray(reader.read()?),
        tag::BYTE_ARRAY => Value::ByteArray(reader.read()?),
        tag::CHAR_ARRAY => Value::CharArray(reader.read()?),
        tag::SHORT_ARRAY => Value::ShortArray(reader.read()?),
        tag::INT_ARRAY => Value::IntArray(reader.read()?),
        tag::LONG_ARRAY => Value::LongArray(reader.read()?),
        tag::FLOAT_ARRAY => Value::FloatArray(reader.read()?),
        tag::DOUBLE_ARRAY => Value::DoubleArray(reader.read()?),
        tag::STRING_ARRAY => Value::StringArray(reader.read()?),
        tag::CHAR_SEQUENCE_ARRAY => {
            Value::CharSequenceArray(reader.read_each(CharSequence::read_nullable)?)
        }
        tag::PARCELABLE_ARRAY => Value::ParcelableArray(ParcelableArray::read(reader)?),
        tag::SERIALIZABLE => serialization::unwrap(reader.read()?, reader.read()?),
        _ => {
            return Err(Status::new(
                ParcelError::BadValue,
                format!("{tag} is no type of value"),
            ));
        }
    })
}

fn read_string(reader: &mut ParcelReader<'_>) -> Result<Value> {
    if Null::Length.take(reader) {
        return Ok(Value::Null);
    }
    Ok((reader.take_exact_string()?).map_or_else(Value::String16, Value::String))
}
