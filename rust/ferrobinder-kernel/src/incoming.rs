//! Turning the driver's objects into a parcel's.

use std::fs::File;
use std::sync::Arc;

use ferrobinder::__transport::{Object, OwnedFd, PlacedObject, WireFormat, new_reader};
use ferrobinder::{ParcelError, ParcelReader, Result, Stability, Status};

use crate::connection::Connection;
use crate::dialect::Dialect;
use crate::sys::{Buffer, Flat, Listed};
use crate::{partition, proxy};

/// A received parcel, read where the driver put it.
pub(crate) struct Incoming {
    objects: Vec<PlacedObject>,
    buffer: Buffer,
    format: &'static WireFormat,
}

impl Incoming {
    /// Takes references to the parcel's binders. If it refuses one object, it lets go of all.
    #[inline]
    pub(crate) fn adopt(
        connection: &'static Connection,
        buffer: Buffer,
        listed: Vec<Listed<OwnedFd>>,
    ) -> Result<Self> {
        let format = &connection.dialect.format;
        let mut objects = Vec::with_capacity(listed.len());
        let mut listed = listed.into_iter().peekable();
        while let Some(Listed { word, object }) = listed.next() {
            let end = listed.peek().map_or(usize::MAX, |next| next.word);
            let up_to_next = &buffer.words()[..end.min(buffer.words().len())];
            let word_after = up_to_next.get(word.saturating_add(format.object_words));
            let object = translate(connection, object, word_after.copied()).map_err(|cause| {
                let offset = word.saturating_mul(size_of::<u32>());
                let message = format!("the object at offset {offset} {cause}");
                Status::new(ParcelError::BadObject, message)
            })?;
            objects.push(PlacedObject { word, object });
        }
        Ok(Self {
            objects,
            buffer,
            format,
        })
    }

    #[inline]
    pub(crate) fn reader(&self) -> ParcelReader<'_> {
        new_reader(self.buffer.words(), &self.objects, self.format)
    }

    /// Lets go of the objects.
    #[inline]
    pub(crate) fn into_buffer(self) -> Buffer {
        self.buffer
    }
}

/// The error completes "the object at offset N".
fn translate(
    connection: &'static Connection,
    object: Result<Flat<OwnedFd>, &'static str>,
    word_after: Option<u32>,
) -> Result<Object, &'static str> {
    let dialect = &connection.dialect;
    let stability = stability_in(dialect, word_after);
    let binder = match object? {
        Flat::Descriptor(fd) => return Ok(Object::Descriptor(Arc::new(File::from(fd)))),
        Flat::Handle(handle) => proxy::binder_for(connection, handle, stability?),
        Flat::Node(id) => (connection.nodes.find(id)).ok_or("is no binder of this process")?,
    };
    match stability? {
        Stability::Local => Ok(Object::Binder(binder)),
        same if same == partition::stability_when_sent(dialect, &binder) => {
            Ok(Object::Binder(binder))
        }
        _ => Err("is a binder that this process knows with another stability"),
    }
}

/// It is [`Stability::Local`] only in releases that send none.
fn stability_in(dialect: &Dialect, word_after: Option<u32>) -> Result<Stability, &'static str> {
    if !dialect.has_stability_words() {
        return Ok(Stability::Local);
    }
    let word = word_after
        .ok_or("is a binder with no stability word; is the sender's API level below 30?")?;
    (dialect.stability_in(word))
        .ok_or("is a binder with no stability that this release has; do the API levels agree?")
}
