//! A parcel as it crosses the border: its bytes in bulk, and a list of its objects.
//!
//! `FlatParcel.java` is the other half, and describes the list.

use std::fs::File;
use std::sync::Arc;

use ferrobinder::__transport::{self as transport, Object, OwnedFd, PlacedObject};
use ferrobinder::Parcel;

use crate::jvm::{Env, Local, Ref, Thrown, kind};
use crate::peer::Peer;
use crate::platform;
use crate::runtime::Runtime;

const WORD: usize = size_of::<u32>();

/// The second number of a place.
const DESCRIPTOR: i64 = 0;
const JAVA_BINDER: i64 = 1;
const RUST_BINDER: i64 = 2;

/// A parcel for Java to unflatten. It borrows the descriptors of the `Parcel` it was made from.
pub(crate) struct Outgoing<'env> {
    pub(crate) bytes: Local<'env, kind::Bytes>,
    pub(crate) places: Option<Local<'env, kind::Longs>>,
    pub(crate) binders: Option<Local<'env, kind::Objects>>,
}

/// The arguments by which a method of the bridge takes a parcel.
type Parts<'a> = (
    Ref<'a, kind::Bytes>,
    Option<Ref<'a, kind::Longs>>,
    Option<Ref<'a, kind::Objects>>,
);

impl Outgoing<'_> {
    #[inline]
    pub(crate) fn parts(&self) -> Parts<'_> {
        let places = self.places.as_ref().map(Local::as_ref);
        (
            self.bytes.as_ref(),
            places,
            self.binders.as_ref().map(Local::as_ref),
        )
    }
}

/// Closes the descriptors of a call that will not be served.
///
/// # Safety
/// `places` is that of a `FlatParcel` that has not been received, and never will be.
pub(crate) unsafe fn discard(env: Env<'_>, places: Ref<'_, kind::Longs>) {
    // SAFETY: as the caller promises.
    drop(unsafe { adopt_descriptors(env.read_longs(places).as_chunks().0) });
}

/// # Safety
/// Java has detached each descriptor, and nothing else adopts it.
unsafe fn adopt_descriptors(places: &[[i64; 3]]) -> Vec<Option<OwnedFd>> {
    // SAFETY: as the caller promises.
    let own = |fd| unsafe { platform::adopt(fd as i32) };
    (places.iter())
        .map(|&[_, kind, fd]| (kind == DESCRIPTOR).then(|| own(fd)))
        .collect()
}

impl Runtime {
    /// # Safety
    /// `packed` is what `FlatParcel.packed` returned for this library, and has not been received.
    #[inline]
    pub(crate) unsafe fn receive_packed(
        &'static self,
        env: Env<'_>,
        packed: Option<Local<'_, kind::Object>>,
    ) -> Result<Option<Parcel>, Thrown> {
        // SAFETY: as the caller promises.
        let unpack = |packed: Local<'_, _>| unsafe { self.unpack(env, packed.as_ref()) };
        packed.map(unpack).transpose()
    }

    /// # Safety
    /// As [`Self::receive_packed`].
    unsafe fn unpack(
        &'static self,
        env: Env<'_>,
        packed: Ref<'_, kind::Object>,
    ) -> Result<Parcel, Thrown> {
        let mut parcel = transport::new_parcel(&self.format);
        let (words, objects) = transport::parts_mut(&mut parcel);
        // SAFETY: as the caller promises.
        unsafe {
            if env.is_instance(packed, self.bytes_class.as_ref()) {
                env.read_words(packed.cast(), words);
                return Ok(parcel);
            }
            let part = |index| env.element(packed.cast(), index)?.ok_or(Thrown);
            let (bytes, places, binders) = (part(0)?, part(1)?, part(2)?);
            env.read_words(bytes.as_ref().cast(), words);
            *objects = self.take_objects(env, places.as_ref().cast(), binders.as_ref().cast())?;
        }
        Ok(parcel)
    }

    /// # Safety
    /// The arrays are those of a `FlatParcel` that was made for this library, and has not been
    /// received before.
    #[inline]
    pub(crate) unsafe fn receive_objects(
        &'static self,
        env: Env<'_>,
        places: Option<Ref<'_, kind::Longs>>,
        binders: Option<Ref<'_, kind::Objects>>,
    ) -> Result<Vec<PlacedObject>, Thrown> {
        match places.zip(binders) {
            // SAFETY: as the caller promises.
            Some((places, binders)) => unsafe { self.take_objects(env, places, binders) },
            None => Ok(Vec::new()),
        }
    }

    /// # Safety
    /// As [`Self::receive_objects`].
    unsafe fn take_objects(
        &'static self,
        env: Env<'_>,
        places: Ref<'_, kind::Longs>,
        binders: Ref<'_, kind::Objects>,
    ) -> Result<Vec<PlacedObject>, Thrown> {
        let places = env.read_longs(places);
        let (places, _) = places.as_chunks();
        // Every descriptor gets its owner before anything can fail.
        // SAFETY: as the caller promises.
        let descriptors = unsafe { adopt_descriptors(places) };
        if let count @ 1.. = descriptors.iter().flatten().count() {
            self.mind_descriptors(count);
        }
        let _in_parcel = self.reserve_for_parcel(env, places.len())?;
        let mut objects = Vec::with_capacity(places.len());
        for (index, (&[offset, kind, value], descriptor)) in
            places.iter().zip(descriptors).enumerate()
        {
            let object = match descriptor {
                Some(descriptor) => Object::Descriptor(Arc::new(File::from(descriptor))),
                None if kind == RUST_BINDER => {
                    // SAFETY: `binders` holds the Java peer, which owns the handle.
                    Object::Binder(unsafe { Peer::borrow(value) }.binder.clone())
                }
                None => {
                    let binder = env.element(binders, index)?.ok_or(Thrown)?;
                    // SAFETY: Java puts nothing but binders in the array.
                    let binder = unsafe { binder.as_ref().cast() };
                    Object::Binder(self.proxy_for(env, binder, value as i32)?)
                }
            };
            let word = offset as usize / WORD;
            objects.push(PlacedObject { word, object });
        }
        Ok(objects)
    }

    #[inline]
    pub(crate) fn flatten<'env>(
        &self,
        env: Env<'env>,
        parcel: &mut Parcel,
    ) -> Result<Outgoing<'env>, Thrown> {
        let mut flat = Outgoing {
            bytes: env.new_bytes(parcel.as_bytes())?,
            places: None,
            binders: None,
        };
        let (_, objects) = transport::parts_mut(parcel);
        if objects.is_empty() {
            return Ok(flat);
        }
        let _in_parcel = self.reserve_for_parcel(env, objects.len())?;
        let binders = env.new_objects(objects.len(), self.object_class.as_ref())?;
        let mut places = Vec::with_capacity(objects.len());
        for (index, placed) in objects.iter().enumerate() {
            let offset = (placed.word * WORD) as i64;
            places.push(match &placed.object {
                Object::Descriptor(file) => [offset, DESCRIPTOR, platform::number_of(file).into()],
                Object::Binder(binder) => {
                    let binder = self.java_object_for(env, binder)?;
                    env.set_element(binders.as_ref(), index, binder.as_ref())?;
                    [offset, JAVA_BINDER, 0]
                }
            });
        }
        flat.places = Some(env.new_longs(places.as_flattened())?);
        flat.binders = Some(binders);
        Ok(flat)
    }
}
