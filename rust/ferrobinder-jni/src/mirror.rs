//! What the core asks of Java: where its classes' values end in a parcel, and a blob's file.

use std::fs::File;
use std::io;
use std::sync::Arc;

use ferrobinder::__transport::{
    self as transport, Creator, Jvm, Mirror, Object, OwnedFd, WireFormat,
};
use ferrobinder::{Parcel, Result};

use crate::jvm::{Global, Local, Thrown, kind};
use crate::runtime::Runtime;
use crate::{loan, parcels, platform};

/// The size of a process's Binder buffer, in words. No longer value can be read from another process.
const MAX_LENGTH_WORDS: usize = (1 << 20) / size_of::<u32>();
/// More than the largest value that has no length: a binder.
const MIN_ROOM_WORDS: usize = 8;

struct JavaMirror {
    runtime: &'static Runtime,
    parcel: Global<kind::Parcel>,
}

impl Jvm for Runtime {
    fn format(&self) -> &WireFormat {
        &self.format
    }

    fn mirror(&'static self, mut parcel: Parcel) -> Result<Box<dyn Mirror>> {
        withhold_streams(&mut parcel)?;
        make_room_to_overrun(&mut parcel);
        self.call(|env| {
            let copy = loan::with_mailbox(self, env, |mailbox, lent| {
                let enclosure = parcels::put(self, env, mailbox, &mut parcel)?;
                (self.bridge).obtain_parcel(env, lent, enclosure.as_ref().map(Local::as_ref))
            })?;
            let parcel = env.new_global(copy.ok_or(Thrown)?.as_ref())?;
            Ok(Box::new(JavaMirror {
                runtime: self,
                parcel,
            }) as _)
        })
    }

    fn share(&'static self, bytes: &[u8]) -> Result<OwnedFd> {
        // SAFETY: Java only reads the buffer, and keeps nothing of it. It gives up the descriptor.
        self.call(|env| unsafe {
            let descriptor = self.bridge.share(env, env.wrap(bytes)?.as_ref())?;
            Ok(platform::adopt(descriptor))
        })
    }
}

/// Appends zeros, as far as any word could reach if it were a length.
///
/// Java reads a value that passes the end of its parcel as zero or null, and does not move. Sent
/// on, that value would swallow the arguments after it. With room, it moves past the real end,
/// and the reader refuses it.
fn make_room_to_overrun(parcel: &mut Parcel) {
    let (words, _) = transport::parts_mut(parcel);
    let lengths = words.iter().map(|&word| word as usize).enumerate();
    let reach = lengths
        .filter(|&(_, length)| length <= MAX_LENGTH_WORDS * size_of::<u32>())
        // An element takes from a byte to two words.
        .map(|(index, length)| index + (2 * length).min(MAX_LENGTH_WORDS))
        .fold(words.len(), usize::max);
    words.resize(reach + MIN_ROOM_WORDS, 0);
}

/// Puts `/dev/null` in place of pipes and sockets.
///
/// The object that a `CREATOR` makes may keep its descriptors until it is collected, and until then
/// the other end would see no end of file. Others stay, since a class such as `Bitmap` maps them.
fn withhold_streams(parcel: &mut Parcel) -> io::Result<()> {
    let (_, objects) = transport::parts_mut(parcel);
    for placed in objects {
        if let Object::Descriptor(file) = &mut placed.object
            && platform::is_stream(file)?
        {
            *file = Arc::new(File::open("/dev/null")?);
        }
    }
    Ok(())
}

impl Mirror for JavaMirror {
    fn measure(&self, creator: Creator<'_>, offset: usize) -> Result<usize> {
        let Runtime { bridge, .. } = self.runtime;
        self.runtime.call(|env| {
            let class = match creator {
                Creator::Class(name) => Some(env.new_string(name)?),
                Creator::CharSequence => None,
            };
            let class = class.as_ref().map(Local::as_ref);
            // The offset lies within a Java array, and Java returns no negative size.
            let size = bridge.measure(env, self.parcel.as_ref(), class, offset as i32)?;
            Ok(size as usize)
        })
    }
}

impl Drop for JavaMirror {
    fn drop(&mut self) {
        let Runtime { bridge, .. } = self.runtime;
        if let Err(status) = (self.runtime).call(|env| bridge.recycle(env, self.parcel.as_ref())) {
            log::warn!("a parcel's copy in Java is left to the collector: {status}");
        }
    }
}
