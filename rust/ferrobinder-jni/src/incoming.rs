//! Taking a parcel out of a mailbox.

use std::array;
use std::cell::Cell;
use std::fs::File;
use std::ops::Range;
use std::sync::Arc;

use ferrobinder::__transport::{self as transport, Object, PlacedObject};
use ferrobinder::{Binder, Parcel, ParcelReader};

use crate::jvm::{Env, Local, Ref, Thrown, kind};
use crate::mailbox::{
    BYTE_ARRAY, DESCRIPTOR, FIRST_OBJECT, KIND_BITS, MAX_PLACES, Mailbox, PLACE_ARRAY, Place,
    RUST_BINDER,
};
use crate::peer::Peer;
use crate::runtime::Runtime;
use crate::{platform, pressure, proxy};

const WORD: usize = size_of::<u32>();

/// A token and some numbers, or a short string.
const FEW_WORDS: usize = 48;
/// With a stability word.
const MAX_OBJECT_WORDS: usize = 7;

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

    /// Gives `read` the contents, which are dropped before this returns. A small call stays on the
    /// stack, even with a listener, unless it must be wiped.
    #[inline]
    pub(crate) fn read<T>(
        self,
        runtime: &'static Runtime,
        env: Env<'_>,
        read: impl FnOnce(&mut ParcelReader<'_>) -> T,
    ) -> Result<T, Thrown> {
        let (mut words, mut object, mut parcel);
        let is_small = self.word_count <= FEW_WORDS && self.object_count <= 1;
        let is_sensitive = self.mailbox.is_sensitive();
        let mut reader = if is_small && !is_sensitive {
            words = array::from_fn(|index| self.mailbox.words[index].get());
            let mut count = self.word_count;
            object = None;
            if self.holds_objects() {
                count = self.take_only_object(runtime, env, &mut words, &mut object)?;
            }
            transport::new_reader(&words[..count], object.as_slice(), &runtime.format)
        } else {
            parcel = transport::new_parcel(&runtime.format);
            if is_sensitive {
                parcel.mark_sensitive();
            }
            self.move_to(runtime, env, &mut parcel)?;
            parcel.reader()
        };
        Ok(read(&mut reader))
    }

    /// Makes the contents those of the empty `parcel`.
    #[inline]
    pub(crate) fn move_to(
        self,
        runtime: &'static Runtime,
        env: Env<'_>,
        parcel: &mut Parcel,
    ) -> Result<(), Thrown> {
        transport::make_room(parcel, self.word_count + MAX_OBJECT_WORDS);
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

    /// Only the methods that consume `self` call this, once for each place.
    fn adopt_descriptor(&[offset, number]: &Place) -> Option<File> {
        // SAFETY: Java has detached it.
        let adopt = || File::from(unsafe { platform::adopt(number as i32) });
        (offset & KIND_BITS == DESCRIPTOR).then(adopt)
    }

    fn adopt_descriptors(places: &[Place]) -> Vec<File> {
        places.iter().filter_map(Self::adopt_descriptor).collect()
    }

    /// Returns the number of words, with those of the object.
    #[inline(never)]
    fn take_only_object(
        self,
        runtime: &'static Runtime,
        env: Env<'_>,
        words: &mut [u32; FEW_WORDS + MAX_OBJECT_WORDS],
        object: &mut Option<PlacedObject>,
    ) -> Result<usize, Thrown> {
        let place = self.mailbox.places[0].get();
        let file = Self::adopt_descriptor(&place);
        let under = span(
            runtime,
            object.insert(self.object(runtime, env, 0, place, file)?),
        );
        let count = self.word_count.max(under.end);
        words[under].fill(0);
        Ok(count)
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

            let _in_parcel = pressure::reserve_for_parcel(runtime, env, places.len())?;
            let mut files = files.into_iter();
            objects.reserve_exact(places.len());
            for (index, &place) in places.iter().enumerate() {
                let file = (place[0] & KIND_BITS == DESCRIPTOR).then(|| files.next());
                let placed = self.object(runtime, env, index, place, file.flatten())?;
                let under = span(runtime, &placed);
                words.resize(under.end.max(words.len()), 0);
                words[under].fill(0);
                objects.push(placed);
            }
            Ok(())
        })
    }

    /// `file` is the place's descriptor, if it has one.
    fn object(
        &self,
        runtime: &'static Runtime,
        env: Env<'_>,
        index: usize,
        [offset, value]: Place,
        file: Option<File>,
    ) -> Result<PlacedObject, Thrown> {
        let object = match file {
            Some(file) => {
                pressure::mind_new_descriptor(runtime, platform::number_of(&file));
                Object::Descriptor(Arc::new(file))
            }
            None => Object::Binder(self.binder(runtime, env, index, offset & KIND_BITS, value)?),
        };
        let word = offset as usize / WORD;
        Ok(PlacedObject { word, object })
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

/// The words to wipe. Java leaves the framework's pointers there, or leaves out the last object.
fn span(runtime: &Runtime, placed: &PlacedObject) -> Range<usize> {
    placed.word..placed.word + placed.object.words(&runtime.format)
}
