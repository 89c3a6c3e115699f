//! Java arrays, moved in bulk.

use std::ptr;

use jni::sys::jsize;

use super::{Env, Local, Ref, Thrown, jni_call, kind};

const WORD: usize = size_of::<u32>();

impl<'env> Env<'env> {
    pub(super) fn array_size(self, length: usize) -> Result<jsize, Thrown> {
        jsize::try_from(length).map_err(|_| self.throw_out_of_memory("too long for a Java array"))
    }

    /// # Safety
    /// `array` is an array.
    #[inline]
    unsafe fn length<K>(self, array: Ref<'_, K>) -> usize {
        // SAFETY: as the caller promises.
        unsafe { jni_call!(self, GetArrayLength, array.as_raw()) as usize }
    }

    pub(crate) fn new_bytes(self, bytes: &[u8]) -> Result<Local<'env, kind::Bytes>, Thrown> {
        let (length, source) = (self.array_size(bytes.len())?, bytes.as_ptr().cast());
        // SAFETY: the result is a new reference to a byte array, as long as `bytes`.
        unsafe {
            let array: Local<'_, _> = self.created(jni_call!(self, NewByteArray, length))?;
            let raw = array.as_ref().as_raw();
            jni_call!(self, SetByteArrayRegion, raw, 0, length, source);
            Ok(array)
        }
    }

    /// Appends the first `count` words of `array` to `words`.
    pub(crate) fn read_words(
        self,
        array: Ref<'_, kind::Bytes>,
        count: usize,
        words: &mut Vec<u32>,
    ) -> Result<(), Thrown> {
        let (raw, length) = (array.as_raw(), self.array_size(count * WORD)?);
        words.reserve(count);
        // SAFETY: the JVM fills all of the reserved words, or throws.
        unsafe {
            let target = words.as_mut_ptr().add(words.len()).cast();
            jni_call!(self, GetByteArrayRegion, raw, 0, length, target);
            self.check()?;
            words.set_len(words.len() + count);
        }
        Ok(())
    }

    pub(crate) fn read_all_words(
        self,
        array: Ref<'_, kind::Bytes>,
        words: &mut Vec<u32>,
    ) -> Result<(), Thrown> {
        // SAFETY: the reference is to an array.
        self.read_words(array, unsafe { self.length(array) } / WORD, words)
    }

    /// Copies `bytes` to the start of `array`, and says whether they fit.
    pub(crate) fn overwrite(self, array: Ref<'_, kind::Bytes>, bytes: &[u8]) -> bool {
        let (raw, source) = (array.as_raw(), bytes.as_ptr().cast());
        // SAFETY: the reference is to an array, and the region lies inside it.
        unsafe {
            let fits = bytes.len() <= self.length(array);
            if fits {
                jni_call!(
                    self,
                    SetByteArrayRegion,
                    raw,
                    0,
                    bytes.len() as jsize,
                    source
                );
            }
            fits
        }
    }

    /// Null unless `buffer` is a direct `ByteBuffer`.
    pub(crate) fn direct_address(self, buffer: Ref<'_, kind::Object>) -> *mut u8 {
        // SAFETY: the reference is live, and the JVM checks its class.
        unsafe { jni_call!(self, GetDirectBufferAddress, buffer.as_raw()) }.cast()
    }

    /// A direct `ByteBuffer` over `bytes`.
    ///
    /// # Safety
    /// Java never writes to it, and does not use it once `bytes` is gone.
    pub(crate) unsafe fn wrap(self, bytes: &[u8]) -> Result<Local<'env, kind::Object>, Thrown> {
        let (start, length) = (bytes.as_ptr().cast_mut(), self.array_size(bytes.len())?);
        // SAFETY: as the caller promises; the result is a new reference.
        unsafe {
            self.created(jni_call!(
                self,
                NewDirectByteBuffer,
                start.cast(),
                length.into()
            ))
        }
    }

    pub(crate) fn new_longs(self, longs: &[i64]) -> Result<Local<'env, kind::Longs>, Thrown> {
        let length = self.array_size(longs.len())?;
        // SAFETY: the result is a new reference to a long array, as long as `longs`.
        unsafe {
            let array: Local<'_, _> = self.created(jni_call!(self, NewLongArray, length))?;
            let raw = array.as_ref().as_raw();
            jni_call!(self, SetLongArrayRegion, raw, 0, length, longs.as_ptr());
            Ok(array)
        }
    }

    pub(crate) fn read_longs(self, array: Ref<'_, kind::Longs>) -> Vec<i64> {
        // SAFETY: `longs` is as long as the array.
        unsafe {
            let mut longs = vec![0; self.length(array)];
            let (length, target) = (longs.len() as jsize, longs.as_mut_ptr());
            jni_call!(self, GetLongArrayRegion, array.as_raw(), 0, length, target);
            longs
        }
    }

    /// An array of `class`, filled with nulls.
    pub(crate) fn new_objects(
        self,
        length: usize,
        class: Ref<'_, kind::Class>,
    ) -> Result<Local<'env, kind::Objects>, Thrown> {
        let length = self.array_size(length)?;
        let (class, null) = (class.as_raw(), ptr::null_mut());
        // SAFETY: `class` is live; the result is a new reference to an array of it.
        unsafe { self.created(jni_call!(self, NewObjectArray, length, class, null)) }
    }

    pub(crate) fn element(
        self,
        array: Ref<'_, kind::Objects>,
        index: usize,
    ) -> Result<Option<Local<'env, kind::Object>>, Thrown> {
        let index = self.array_size(index)?;
        // SAFETY: the JVM checks the bounds; the result is null or a new reference.
        let element = unsafe {
            Local::from_raw(
                self,
                jni_call!(self, GetObjectArrayElement, array.as_raw(), index),
            )
        };
        self.check().map(|()| element)
    }

    pub(crate) fn set_element<K>(
        self,
        array: Ref<'_, kind::Objects>,
        index: usize,
        element: Ref<'_, K>,
    ) -> Result<(), Thrown> {
        let index = self.array_size(index)?;
        // SAFETY: both references are live, and the JVM checks the bounds and the element's class.
        unsafe {
            jni_call!(
                self,
                SetObjectArrayElement,
                array.as_raw(),
                index,
                element.as_raw()
            )
        };
        self.check()
    }
}
