//! AIDL's `Map<String, V>`: a count, then each key and its value, with no type tags.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use super::traits::Null;
use super::{Deserialize, Nullable, Parcel, ParcelReader, Serialize, String16};
use crate::{ParcelError, Result, Status};

macro_rules! maps {
    ($($key:ty: $refuse_twin:expr),+) => {$(
        impl<V: Serialize> Serialize for BTreeMap<$key, V> {
            fn serialize(&self, parcel: &mut Parcel) -> Result<()> {
                parcel.write_each(self, |parcel, (key, value)| {
                    parcel.write(key)?;
                    parcel.write(value)
                })
            }
        }

        impl<V: Deserialize> Deserialize for BTreeMap<$key, V> {
            fn deserialize(reader: &mut ParcelReader<'_>) -> Result<Self> {
                read_map(reader, $refuse_twin)
            }
        }

        impl<V> Nullable for BTreeMap<$key, V> {
            const NULL: Null = Null::Length;
        }
    )+};
}

maps!(String: |key| refuse_merged(key), String16: |_| Ok(()));

/// As in Java, a key that comes again replaces its entry, if `check_twin` lets it.
fn read_map<K: Deserialize + Ord, V: Deserialize>(
    reader: &mut ParcelReader<'_>,
    check_twin: fn(&K) -> Result<()>,
) -> Result<BTreeMap<K, V>> {
    let mut map = BTreeMap::new();
    for index in 0..reader.take_length("a map")? {
        let in_entry = |status: Status| status.within(format_args!("entry {index}"));
        let key = reader
            .read()
            .map_err(|status| in_entry(status.without_null_advice().within("its key")))?;
        let value = reader.read().map_err(in_entry)?;
        reader.charge_map_entry::<K, V>(map.len())?;
        match map.entry(key) {
            Entry::Vacant(entry) => _ = entry.insert(value),
            Entry::Occupied(mut entry) => {
                check_twin(entry.key()).map_err(in_entry)?;
                entry.insert(value);
            }
        }
    }
    Ok(map)
}

/// For a key that has been read twice: it may have been two, which differed in half an emoji.
#[cold]
pub(crate) fn refuse_merged(key: &str) -> Result<()> {
    if !key.contains(char::REPLACEMENT_CHARACTER) {
        return Ok(());
    }
    let message = format!(
        "two keys are both `{key:.100}` once their unpaired surrogates are U+FFFD; \
         only a map with `String16` keys can keep them apart"
    );
    Err(Status::new(ParcelError::UnpairedSurrogate, message))
}

/// One value after the other: an entry of a `Map` that names no types.
impl<K: Serialize, V: Serialize> Serialize for (K, V) {
    fn serialize(&self, parcel: &mut Parcel) -> Result<()> {
        parcel.write(&self.0)?;
        parcel.write(&self.1)
    }
}

impl<K: Deserialize, V: Deserialize> Deserialize for (K, V) {
    fn deserialize(reader: &mut ParcelReader<'_>) -> Result<Self> {
        Ok((reader.read()?, reader.read()?))
    }
}
