//! What the core asks of Java: where its classes' values end in a parcel, and a blob's file.

use std::fs::File;
use std::io;
use std::sync::Arc;

use ferrobinder::__transport::{
    self as transport, Creator, Jvm, Mirror, Object, OwnedFd, WireFormat,
};
use ferrobinder::{Parcel, Result};

use crate::jvm::{Env, Global, Local, Ref, Thrown, kind};
use crate::runtime::Runtime;
use crate::{loan, outgoing, platform};

/// The size of a process's Binder buffer, in words. No longer value can be read from another process.
const MAX_LENGTH_WORDS: usize = (1 << 20) / size_of::<u32>();
/// More than the largest value that has no length: a binder.
const MIN_ROOM_WORDS: usize = 8;

struct JavaMirror {
    runtime: &'static Runtime,
    copy: Global<kind::Object>,
}

impl Jvm for Runtime {
    fn format(&self) -> &WireFormat {
        &self.format
    }

    fn mirror(&'static self, parcel: Parcel) -> Result<Box<dyn Mirror>> {
        let copy = lend(self, parcel, |env, lent, enclosure, size| {
            let copy = self.bridge.mirror(env, lent, enclosure, size)?;
            env.new_global(copy.ok_or(Thrown)?.as_ref())
        })?;
        let runtime = self;
        Ok(Box::new(JavaMirror { runtime, copy }))
    }

    fn measure_first(&'static self, parcel: Parcel, creator: Creator<'_>) -> Result<usize> {
        lend(self, parcel, |env, lent, enclosure, size| {
            let class = class_name(env, creator)?;
            let class = class.as_ref().map(Local::as_ref);
            Ok(self
                .bridge
                .measure_first(env, lent, enclosure, size, class)? as usize)
        })
    }

    fn calling_identity(&'static self) -> Result<i64> {
        self.call(|env| self.bridge.calling_identity(env))
    }

    fn set_calling_identity(&'static self, token: i64) -> Result<()> {
        self.call(|env| self.bridge.set_calling_identity(env, token))
    }

    fn is_result_receiver(&'static self, class: &str) -> Option<bool> {
        let answer =
            self.call(|env| (self.bridge).is_result_receiver(env, env.new_string(class)?.as_ref()));
        answer.ok().filter(|&it| it >= 0).map(|it| it != 0)
    }

    fn share(&'static self, bytes: &[u8]) -> Result<OwnedFd> {
        // SAFETY: Java only reads the buffer, and keeps nothing of it. It gives up the descriptor.
        self.call(|env| unsafe {
            let descriptor = self.bridge.share(env, env.wrap(bytes)?.as_ref())?;
            Ok(platform::adopt(descriptor))
        })
    }
}

/// Gives `take` the mailbox's number, the enclosure, and the size to pad `parcel` to.
fn lend<T>(
    runtime: &Runtime,
    mut parcel: Parcel,
    take: impl FnOnce(Env<'_>, i32, Option<Ref<'_, kind::Object>>, i32) -> Result<T, Thrown>,
) -> Result<T> {
    withhold_streams(&mut parcel)?;
    let size = size_with_room_to_overrun(transport::parts_mut(&mut parcel).0);
    runtime.call(|env| {
        loan::with_mailbox(runtime, env, |mailbox, lent| {
            let enclosure = outgoing::put(runtime, env, mailbox, &mut parcel)?;
            take(env, lent, enclosure.as_ref().map(Local::as_ref), size)
        })
    })
}

fn class_name<'env>(
    env: Env<'env>,
    creator: Creator<'_>,
) -> Result<Option<Local<'env, kind::String>>, Thrown> {
    match creator {
        Creator::Class(name) => env.new_string(name).map(Some),
        Creator::CharSequence => Ok(None),
    }
}

/// As far as any word could reach if it were a length, in bytes.
///
/// Java reads a value that passes the end of its parcel as zero or null, and does not move. Sent
/// on, that value would swallow the arguments after it. With room, it moves past the real end,
/// and the reader refuses it.
fn size_with_room_to_overrun(words: &[u32]) -> i32 {
    let lengths = words.iter().map(|&word| word as usize).enumerate();
    let reach = lengths
        .filter(|&(_, length)| length <= MAX_LENGTH_WORDS * size_of::<u32>())
        // An element takes from a byte to two words.
        .map(|(index, length)| index + (2 * length).min(MAX_LENGTH_WORDS))
        .fold(words.len(), usize::max);
    i32::try_from((reach + MIN_ROOM_WORDS) * size_of::<u32>()).unwrap_or(i32::MAX)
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
            let class = class_name(env, creator)?;
            let class = class.as_ref().map(Local::as_ref);
            // The offset lies within a Java array, and Java returns no negative size.
            let size = bridge.measure(env, self.copy.as_ref(), class, offset as i32)?;
            Ok(size as usize)
        })
    }
}

impl Drop for JavaMirror {
    fn drop(&mut self) {
        let Runtime { bridge, .. } = self.runtime;
        if let Err(status) = (self.runtime).call(|env| bridge.release(env, self.copy.as_ref())) {
            log::warn!("a parcel's copy in Java is left to the collector: {status}");
        }
    }
}
