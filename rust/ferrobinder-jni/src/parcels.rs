//! Parcels into and out of a mailbox. `Mailbox.java` describes places and enclosures.

use std::array;
use std::cell::Cell;
use std::fs::File;
use std::sync::Arc;

use ferrobinder::__transport::{self as transport, Object, PlacedObject};
use ferrobinder::{Binder, Parcel};

use crate::jvm::{Env, Local, Ref, Thrown, kind};
use crate::mailbox::{MAX_PLACES, MAX_WORDS, Mailbox, Place};
use crate::peer::{self, Peer};
use crate::runtime::Runtime;
use crate::{platform, pressure, proxy};

const WORD: usize = size_of::<u32>();

/// A token and some numbers, or a short string.
const FEW_WORDS: usize = 48;

/// The low bits of a place's offset.
const KIND_BITS: i64 = 3;
const DESCRIPTOR: i64 = 0;
const JAVA_BINDER: i64 = 1;
const RUST_BINDER: i64 = 2;

/// The indices of an enclosure with objects.
const BYTE_ARRAY: usize = 0;
const PLACE_ARRAY: usize = 1;
const FIRST_OBJECT: usize = 2;

/// What Java has left in a mailbox.
pub(crate) struct Incoming<'a> {
    mailbox: &'a Mailbox,
    enclosure: Option<Ref<'a, kind::Object>>,
    is_inline: bool,
    word_count: usize,
    object_count: usize,
}

impl<'a> Incoming<'a> {
    /// # Safety
    /// Java has just filled `mailbox` for this library, and given `enclosure` with it.
    #[inline]
    pub(crate) unsafe fn new(
        mailbox: &'a Mailbox,
        enclosure: Option<Ref<'a, kind::Object>>,
    ) -> Self {
        Self {
            mailbox,
            enclosure,
            is_inline: mailbox.length.get() as usize <= size_of_val(&mailbox.words),
            word_count: mailbox.length.get() as usize / WORD,
            object_count: mailbox.object_count.get() as usize,
        }
    }

    /// The array that a plain parcel came with, which is free once the parcel is taken.
    #[inline]
    pub(crate) fn byte_array(&self) -> Option<Ref<'a, kind::Bytes>> {
        let plain = self.enclosure.filter(|_| !self.holds_objects());
        // SAFETY: that is what Java encloses with a plain parcel.
        plain.map(|array| unsafe { array.cast() })
    }

    /// The words and their number, if they are few and plain. A copy of a fixed size is the fastest.
    #[inline]
    pub(crate) fn few_words(&self) -> Option<([u32; FEW_WORDS], usize)> {
        let copy = || array::from_fn(|index| self.mailbox.words[index].get());
        (self.word_count <= FEW_WORDS && !self.holds_objects()).then(|| (copy(), self.word_count))
    }

    /// Makes the contents those of the empty `parcel`.
    #[inline]
    pub(crate) fn move_to(
        self,
        runtime: &'static Runtime,
        env: Env<'_>,
        parcel: &mut Parcel,
    ) -> Result<(), Thrown> {
        match self.holds_objects() {
            false => self.copy_words(env, self.byte_array(), transport::parts_mut(parcel).0),
            true => self.move_with_objects(runtime, env, parcel),
        }
    }

    /// Closes the descriptors of a call that will not be served.
    #[cold]
    pub(crate) fn discard(self, env: Env<'_>) {
        if self.holds_objects() {
            let _ = self.with_places(env, |places| Ok(Self::adopt_descriptors(places)));
        }
    }

    #[inline]
    fn holds_objects(&self) -> bool {
        self.object_count != 0
    }

    #[inline]
    fn copy_words(
        &self,
        env: Env<'_>,
        array: Option<Ref<'_, kind::Bytes>>,
        words: &mut Vec<u32>,
    ) -> Result<(), Thrown> {
        if !self.is_inline {
            return env.read_words(array.ok_or(Thrown)?, self.word_count, words);
        }
        let cells = &self.mailbox.words[..self.word_count];
        words.extend(cells.iter().map(Cell::get));
        Ok(())
    }

    /// An element of an enclosure with objects.
    ///
    /// # Safety
    /// It is a `K`.
    unsafe fn part<'env, K>(&self, env: Env<'env>, index: usize) -> Result<Local<'env, K>, Thrown> {
        // SAFETY: a parcel with objects comes with an array, and the caller knows the element.
        unsafe {
            let part = env.element(self.enclosure.ok_or(Thrown)?.cast(), index)?;
            Ok(part.ok_or(Thrown)?.cast())
        }
    }

    /// Gives `take` a copy, since its calls to Java may change the mailbox.
    fn with_places<T>(
        &self,
        env: Env<'_>,
        take: impl FnOnce(&[Place]) -> Result<T, Thrown>,
    ) -> Result<T, Thrown> {
        let count = self.object_count;
        let (few, many);
        take(if count <= MAX_PLACES {
            few = self.mailbox.places.each_ref().map(Cell::get);
            &few[..count]
        } else {
            // SAFETY: so many places are enclosed.
            many = env.read_longs(unsafe { self.part(env, PLACE_ARRAY) }?.as_ref());
            many.as_chunks().0
        })
    }

    fn adopt_descriptors(places: &[Place]) -> Vec<File> {
        let descriptors = (places.iter()).filter(|[offset, _]| offset & KIND_BITS == DESCRIPTOR);
        // SAFETY: Java has detached each, and only the method that consumes `self` comes here.
        let adopt = |&[_, number]: &Place| File::from(unsafe { platform::adopt(number as i32) });
        descriptors.map(adopt).collect()
    }

    #[inline(never)]
    fn move_with_objects(
        self,
        runtime: &'static Runtime,
        env: Env<'_>,
        parcel: &mut Parcel,
    ) -> Result<(), Thrown> {
        self.with_places(env, |places| {
            // Every descriptor gets its owner before anything can fail.
            let files = Self::adopt_descriptors(places);
            let (words, objects) = transport::parts_mut(parcel);
            // SAFETY: so many bytes are enclosed.
            let array = (!self.is_inline).then(|| unsafe { self.part(env, BYTE_ARRAY) });
            self.copy_words(env, array.transpose()?.as_ref().map(Local::as_ref), words)?;

            if let Some(highest) = files.iter().map(platform::number_of).max() {
                pressure::mind_new_descriptors(runtime, files.len(), highest);
            }
            let _in_parcel = pressure::reserve_for_parcel(runtime, env, places.len())?;
            let mut files = files.into_iter();
            objects.reserve_exact(places.len());
            for (index, &[offset, value]) in places.iter().enumerate() {
                let object = match offset & KIND_BITS {
                    DESCRIPTOR => Object::Descriptor(Arc::new(files.next().ok_or(Thrown)?)),
                    kind => Object::Binder(self.binder(runtime, env, index, kind, value)?),
                };
                let word = offset as usize / WORD;
                // Java leaves the framework's pointers there, or leaves out the last object.
                let end = word + object.words(&runtime.format);
                words.resize(end.max(words.len()), 0);
                words[word..end].fill(0);
                objects.push(PlacedObject { word, object });
            }
            Ok(())
        })
    }

    fn binder(
        &self,
        runtime: &'static Runtime,
        env: Env<'_>,
        index: usize,
        kind: i64,
        value: i64,
    ) -> Result<Binder, Thrown> {
        if kind == RUST_BINDER {
            // SAFETY: the enclosure holds the Java peer, which owns the handle.
            return Ok(unsafe { Peer::borrow(value) }.binder.clone());
        }
        let part;
        // SAFETY: its place says that it is a binder.
        let object = unsafe {
            if self.object_count == 1 && self.is_inline {
                self.enclosure.ok_or(Thrown)?.cast()
            } else {
                part = self.part(env, FIRST_OBJECT + index)?;
                part.as_ref()
            }
        };
        proxy::binder_for(runtime, env, object, value as i32)
    }
}

/// Fills `mailbox`, and returns the enclosure. Java borrows the descriptors of `parcel`.
#[inline]
pub(crate) fn put<'env>(
    runtime: &Runtime,
    env: Env<'env>,
    mailbox: &Mailbox,
    parcel: &mut Parcel,
) -> Result<Option<Local<'env, kind::Object>>, Thrown> {
    let (words, objects) = transport::parts_mut(parcel);
    if objects.is_empty() && mailbox.put_words(words) {
        return Ok(None);
    }
    put_with_enclosure(runtime, env, mailbox, words, objects)
}

#[inline(never)]
fn put_with_enclosure<'env>(
    runtime: &Runtime,
    env: Env<'env>,
    mailbox: &Mailbox,
    words: &[u32],
    objects: &[PlacedObject],
) -> Result<Option<Local<'env, kind::Object>>, Thrown> {
    let new_array = || env.new_bytes(bytemuck::cast_slice(words));
    match objects {
        [] => return new_array().map(|array| Some(array.into_object())),
        [only] if words.len() <= MAX_WORDS => {
            let binder = java_binder(runtime, env, only)?;
            mailbox.put_words(words);
            mailbox.put_places([place_of(only)].into_iter());
            return Ok(binder.map(Local::into_object));
        }
        _ => {}
    }
    let _in_parcel = pressure::reserve_for_parcel(runtime, env, objects.len())?;
    let enclosure = env.new_objects(FIRST_OBJECT + objects.len(), runtime.object_class.as_ref())?;
    for (index, placed) in objects.iter().enumerate() {
        if let Some(binder) = java_binder(runtime, env, placed)? {
            env.set_element(enclosure.as_ref(), FIRST_OBJECT + index, binder.as_ref())?;
        }
    }
    // No Java code runs from here on, so the mailbox keeps what it is given.
    if !mailbox.put_words(words) {
        env.set_element(enclosure.as_ref(), BYTE_ARRAY, new_array()?.as_ref())?;
    }
    let places = objects.iter().map(place_of);
    if !mailbox.put_places(places.clone()) {
        let places = env.new_longs(Vec::from_iter(places).as_flattened())?;
        env.set_element(enclosure.as_ref(), PLACE_ARRAY, places.as_ref())?;
    }
    Ok(Some(enclosure.into_object()))
}

fn java_binder<'env>(
    runtime: &Runtime,
    env: Env<'env>,
    placed: &PlacedObject,
) -> Result<Option<Local<'env, kind::IBinder>>, Thrown> {
    match &placed.object {
        Object::Binder(binder) => peer::java_object_for(runtime, env, binder).map(Some),
        Object::Descriptor(_) => Ok(None),
    }
}

fn place_of(placed: &PlacedObject) -> Place {
    let offset = (placed.word * WORD) as i64;
    match &placed.object {
        Object::Descriptor(file) => [offset | DESCRIPTOR, platform::number_of(file).into()],
        Object::Binder(_) => [offset | JAVA_BINDER, 0],
    }
}
