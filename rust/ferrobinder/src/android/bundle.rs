//! String keys and values of any type.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::fmt;
use std::sync::{Arc, OnceLock};

use super::{FromValue, IntoValue, NamedParcelable, Value};
use crate::parcel::{Fragment, Null, refuse_merged};
use crate::{Parcel, ParcelError, ParcelReader, Parcelable, Result, Status};

const JAVA_MAGIC: u32 = u32::from_le_bytes(*b"BNDL");
/// Written by C++, whose keys are not in the order of Java's hash codes.
const NATIVE_MAGIC: u32 = u32::from_le_bytes(*b"DNDL");

type Entries = BTreeMap<String, Value>;
/// The first two fields of [`Contents`].
type Kept = (Option<Arc<Fragment>>, OnceLock<Result<Entries>>);

/// Android's `Bundle`. The [module](super) has an example.
///
/// As in Java, one that has arrived is decoded when an entry is first needed. So any bundle can be
/// passed on unchanged, and any access can fail: on a malformed bundle, on a null key, or on an
/// entry whose end only a missing JVM or class could find. From Android 13, a parcelable needs
/// neither.
///
/// Clones share their entries until one of them is changed.
#[derive(Clone, Default)]
pub struct Bundle(Arc<Contents>);

#[derive(Clone, Default)]
struct Contents {
    /// The magic and the entries as they arrived, until one is changed.
    encoded: Option<Arc<Fragment>>,
    entries: OnceLock<Result<Entries>>,
    /// The sender's hint that an `Intent` is inside.
    has_intent: bool,
}

impl Bundle {
    /// An empty bundle.
    pub fn new() -> Self {
        Self::default()
    }

    /// The entry `key` as a `T`, or `None` if it is missing or null.
    ///
    /// # Errors
    /// If the entry is of another type, or the bundle cannot be decoded.
    pub fn get<T: FromValue>(&self, key: &str) -> Result<Option<T>> {
        let value = self
            .entries()?
            .get(key)
            .filter(|value| !matches!(value, Value::Null));
        (value.map(T::from_value).transpose()).map_err(|status| within_entry(status, key))
    }

    /// Sets the entry `key`.
    ///
    /// # Errors
    /// If `value` cannot be written, or the bundle cannot be decoded.
    pub fn insert(&mut self, key: impl Into<String>, value: impl IntoValue) -> Result<()> {
        let value = value.into_value()?;
        self.entries_mut()?.insert(key.into(), value);
        Ok(())
    }

    /// Every entry.
    ///
    /// # Errors
    /// If the bundle cannot be decoded.
    pub fn entries(&self) -> Result<&BTreeMap<String, Value>> {
        let Contents {
            encoded, entries, ..
        } = &*self.0;
        let decode = || {
            encoded
                .as_ref()
                .map_or(Ok(Entries::new()), |body| body.read(read_entries))
        };
        entries.get_or_init(decode).as_ref().map_err(Status::clone)
    }

    /// Every entry, to be changed.
    ///
    /// # Errors
    /// If the bundle cannot be decoded.
    pub fn entries_mut(&mut self) -> Result<&mut BTreeMap<String, Value>> {
        self.entries()?;
        let contents = Arc::make_mut(&mut self.0);
        contents.encoded = None;
        match contents.entries.get_mut() {
            Some(Ok(entries)) => Ok(entries),
            _ => unreachable!("`entries` has just decoded them"),
        }
    }

    /// Reads a bundle inside another value. It is decoded at once, so that nesting is counted and
    /// no level keeps a copy of those below.
    pub(super) fn read_nested(reader: &mut ParcelReader<'_>) -> Result<Option<Self>> {
        if Null::Length.take(reader) {
            return Ok(None);
        }
        let bundle = Self::read_with(reader, |body| {
            // A second level, since a bundle takes twice the stack of any other container.
            let mut ahead = body.clone();
            let entries = ahead.nested(read_entries);
            let Err(status) = &entries else {
                *body = ahead;
                return Ok((None, entries.into()));
            };
            body.charge(status.size())?;
            Ok((Some(Arc::new(Fragment::take_rest(body))), entries.into()))
        });
        bundle.map(Some)
    }

    fn read_with(
        reader: &mut ParcelReader<'_>,
        keep: impl FnOnce(&mut ParcelReader<'_>) -> Result<Kept>,
    ) -> Result<Self> {
        let length = reader.take_length("a Bundle")?;
        reader.charge(size_of::<(Contents, Fragment)>())?;
        if length == 0 {
            return Ok(Self::new());
        }
        let magic = reader.clone().take_word()?;
        if !matches!(magic, JAVA_MAGIC | NATIVE_MAGIC) {
            let message = format!("a Bundle starts with {magic:#010x}, which is not its magic");
            return Err(Status::new(ParcelError::BadValue, message));
        }
        let size = size_of_val(&magic) + length;
        let (encoded, entries) = reader.read_block(size, "a Bundle", keep)?;
        let has_intent = reader.format().framework.bundle_has_intent_flag && reader.read()?;
        Ok(Self(Arc::new(Contents {
            encoded,
            entries,
            has_intent,
        })))
    }
}

impl Parcelable for Bundle {
    fn write_to_parcel(&self, parcel: &mut Parcel) -> Result<()> {
        let mut has_intent = self.0.has_intent;
        // The length leaves out the magic.
        match self.0.encoded.as_ref().filter(|body| body.fits(parcel)) {
            Some(body) => parcel.measured_write(-1, |out| body.append_to(out, Self::CLASS))?,
            None => {
                let entries = self.entries()?;
                if entries.is_empty() {
                    return parcel.write(&0);
                }
                has_intent |= entries.values().any(is_intent);
                parcel.measured_write(-1, |out| write_entries(entries, out))?;
            }
        }
        if parcel.format().framework.bundle_has_intent_flag {
            parcel.write(&has_intent)?;
        }
        Ok(())
    }

    fn read_from_parcel(reader: &mut ParcelReader<'_>) -> Result<Self> {
        Self::read_with(reader, |body| {
            Ok((Some(Arc::new(Fragment::take_rest(body))), OnceLock::new()))
        })
    }
}

impl NamedParcelable for Bundle {
    const CLASS: &'static str = "android.os.Bundle";
}

fn write_entries(entries: &Entries, parcel: &mut Parcel) -> Result<()> {
    // Java appends them to an `ArrayMap`, which expects the order of their hash codes.
    let mut ordered = Vec::from_iter(entries);
    ordered.sort_by_cached_key(|(key, _)| java_hash_code(key));
    parcel.write(&JAVA_MAGIC)?;
    parcel.write_each(ordered, |parcel, (key, value)| {
        parcel.write(key)?;
        parcel
            .write(value)
            .map_err(|status| within_entry(status, key))
    })
}

fn read_entries(body: &mut ParcelReader<'_>) -> Result<Entries> {
    let _magic = body.take_word()?;
    let mut entries = Entries::new();
    for _ in 0..body.take_length("a Bundle's entries")? {
        let key = body
            .read::<Option<String>>()?
            .ok_or_else(|| bad_key("a null key"))?;
        let value = body.read().map_err(|status| within_entry(status, &key))?;
        body.charge_map_entry::<String, Value>(entries.len())?;
        match entries.entry(key) {
            Entry::Vacant(entry) => _ = entry.insert(value),
            Entry::Occupied(entry) => {
                return refuse_merged(entry.key()).and(Err(bad_key("the same key twice")));
            }
        }
    }
    Ok(entries)
}

fn java_hash_code(text: &str) -> i32 {
    (text.encode_utf16()).fold(0, |hash: i32, unit| {
        hash.wrapping_mul(31).wrapping_add(unit.into())
    })
}

fn is_intent(value: &Value) -> bool {
    matches!(value, Value::Parcelable(value) if value.class() == "android.content.Intent")
}

#[cold]
fn within_entry(status: Status, key: &str) -> Status {
    // The key is the sender's, and may be as long as the parcel.
    status.within(format_args!("entry `{key:.100}`"))
}

#[cold]
fn bad_key(what: &str) -> Status {
    Status::new(ParcelError::BadValue, format!("a Bundle has {what}"))
}

impl From<BTreeMap<String, Value>> for Bundle {
    fn from(entries: BTreeMap<String, Value>) -> Self {
        Self(Arc::new(Contents {
            entries: Ok(entries).into(),
            ..Contents::default()
        }))
    }
}

/// Compares the entries, or the bytes of bundles that cannot be decoded.
impl PartialEq for Bundle {
    fn eq(&self, other: &Self) -> bool {
        match (self.entries(), other.entries()) {
            (Ok(ours), Ok(theirs)) => ours == theirs,
            (Err(_), Err(_)) => self.0.encoded == other.0.encoded,
            _ => false,
        }
    }
}

impl fmt::Debug for Bundle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.entries() {
            Ok(entries) => entries.fmt(f),
            Err(status) => write!(f, "Bundle({status})"),
        }
    }
}
