//! A set is an array, and a map an array of parcelables that each hold a key and a value.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::hash::{BuildHasher, Hash};

use super::{Form, Wire, at, put_block, take_block};
use crate::parcel::read_elements;
use crate::{Parcel, ParcelError, ParcelReader, Result, Status};

macro_rules! set {
    ([$($generics:tt)*] $set:ty) => {
        impl<$($generics)*> Wire for $set {
            const FORM: Form = Form::Array;

            fn put(&self, parcel: &mut Parcel) -> Result<()> {
                parcel.push_length(self.len())?;
                K::put_each(self.iter(), parcel)
            }

            fn take(reader: &mut ParcelReader<'_>) -> Result<Self> {
                let insert = |set: &mut Self, key| set.insert(key) || K::MAY_MERGE;
                gather(Vec::<K>::take(reader)?, reader, insert)
            }
        }
    };
}

set!([K: Wire + Ord] BTreeSet<K>);
set!([K: Wire + Eq + Hash, S: BuildHasher + Default] HashSet<K, S>);

macro_rules! map {
    ([$($generics:tt)*] $map:ty) => {
        impl<$($generics)*> Wire for $map {
            const FORM: Form = Form::Array;

            fn put(&self, parcel: &mut Parcel) -> Result<()> {
                parcel.write_each(self, |parcel, (key, value)| {
                    put_block(parcel, |parcel| key.put(parcel).and_then(|()| value.put(parcel)))
                })
            }

            fn take(reader: &mut ParcelReader<'_>) -> Result<Self> {
                let insert = |map: &mut Self, (key, value)| map.insert(key, value).is_none() || K::MAY_MERGE;
                gather(take_entries(reader)?, reader, insert)
            }
        }
    };
}

map!([K: Wire + Ord, V: Wire] BTreeMap<K, V>);
map!([K: Wire + Eq + Hash, V: Wire, S: BuildHasher + Default] HashMap<K, V, S>);

fn take_entries<K: Wire, V: Wire>(reader: &mut ParcelReader<'_>) -> Result<Vec<(K, V)>> {
    read_elements(reader.take_length("a map")?, reader, |reader| {
        take_block(reader, |reader| {
            Ok((at(K::take(reader), "its key")?, V::take(reader)?))
        })
    })
}

/// `insert` returns false to refuse a key that is there already.
fn gather<T, C: Default>(
    entries: Vec<T>,
    reader: &mut ParcelReader<'_>,
    insert: impl Fn(&mut C, T) -> bool,
) -> Result<C> {
    let mut collection = C::default();
    for (index, entry) in entries.into_iter().enumerate() {
        // A hash table takes no more than a tree does.
        reader.charge_map_entry::<T, ()>(index)?;
        if !insert(&mut collection, entry) {
            return Err(repeated(index));
        }
    }
    Ok(collection)
}

/// To drop it would lose data: two Java strings may differ only in half an emoji.
#[cold]
fn repeated(index: usize) -> Status {
    let message = format!("element {index} has the key of an earlier one");
    Status::new(ParcelError::BadValue, message)
}
