//! File descriptors.

use std::fs::File;
use std::sync::Arc;

use super::object::{self, Object};
use super::{Deserialize, Parcel, ParcelReader, Parcelable, Serialize};
use crate::Result;
use crate::platform::{BorrowedFd, OwnedFd, borrow_fd};

/// Android's `ParcelFileDescriptor`: an open file that can be sent in a parcel.
///
/// Clones share one descriptor, which closes when the last of them is dropped.
///
/// The status channel of one of Java's *reliable* pipes is kept and passed on, but never written
/// to, so Java's `checkError` reports an end that Rust closed as dead.
#[derive(Clone, Debug)]
pub struct ParcelFileDescriptor {
    file: Arc<File>,
    comm_channel: Option<Arc<File>>,
}

impl ParcelFileDescriptor {
    /// Takes over a file, a socket, an end of a pipe, or any other descriptor.
    pub fn new(descriptor: impl Into<OwnedFd>) -> Self {
        Self {
            file: Arc::new(File::from(descriptor.into())),
            comm_channel: None,
        }
    }

    /// The descriptor as a file. `&File` is `Read`, `Write` and `Seek`.
    pub fn as_file(&self) -> &File {
        &self.file
    }
}

/// Two are equal if one is a clone of the other.
impl PartialEq for ParcelFileDescriptor {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.file, &other.file)
    }
}

impl Eq for ParcelFileDescriptor {}

impl Parcelable for ParcelFileDescriptor {
    fn write_to_parcel(&self, parcel: &mut Parcel) -> Result<()> {
        let has_comm_channel = self.comm_channel.is_some();
        if parcel.format().comm_flag_comes_first {
            parcel.write(&has_comm_channel)?;
            push_file(parcel, &self.file);
        } else {
            push_file(parcel, &self.file);
            parcel.write(&has_comm_channel)?;
        }
        if let Some(comm_channel) = &self.comm_channel {
            push_file(parcel, comm_channel);
        }
        Ok(())
    }

    fn read_from_parcel(reader: &mut ParcelReader<'_>) -> Result<Self> {
        let (has_comm_channel, file): (bool, _) = if reader.format().comm_flag_comes_first {
            (reader.read()?, take_file(reader)?)
        } else {
            let file = take_file(reader)?;
            (reader.read()?, file)
        };
        Ok(Self {
            file,
            comm_channel: has_comm_channel.then(|| take_file(reader)).transpose()?,
        })
    }
}

/// Java's `writeFileDescriptor`. The parcel holds a duplicate.
impl Serialize for BorrowedFd<'_> {
    fn serialize(&self, parcel: &mut Parcel) -> Result<()> {
        let duplicate = File::from(self.try_clone_to_owned()?);
        parcel.push_object(Object::Descriptor(Arc::new(duplicate)));
        Ok(())
    }
}

/// AIDL's `FileDescriptor`. The parcel holds a duplicate.
impl Serialize for OwnedFd {
    fn serialize(&self, parcel: &mut Parcel) -> Result<()> {
        borrow_fd(self).serialize(parcel)
    }
}

impl Deserialize for OwnedFd {
    fn deserialize(reader: &mut ParcelReader<'_>) -> Result<Self> {
        Ok(borrow_fd(&take_file(reader)?).try_clone_to_owned()?)
    }
}

fn push_file(parcel: &mut Parcel, file: &Arc<File>) {
    parcel.push_object(Object::Descriptor(Arc::clone(file)));
}

fn take_file(reader: &mut ParcelReader<'_>) -> Result<Arc<File>> {
    object::take(reader, "a file descriptor", |object| match object {
        Object::Descriptor(file) => Some(Arc::clone(file)),
        Object::Binder(_) => None,
    })
}
