//! A thread's way into the JVM, with classes, strings and exceptions.

use std::ffi::{CStr, CString};
use std::marker::PhantomData;
use std::ptr;

use jni::sys::{JNIEnv, jobject};

use super::{Local, Ref, jni_call, kind};

/// The `JNIEnv` of the current thread, which stays attached for `'env`.
///
/// After a call has returned [`Thrown`], the next must be [`Env::take_exception`], or a return to
/// Java. References may be dropped meanwhile.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub(crate) struct Env<'env>(*mut JNIEnv, PhantomData<&'env ()>);

/// A Java exception is pending on this thread.
#[derive(Debug)]
pub(crate) struct Thrown;

impl<'env> Env<'env> {
    /// # Safety
    /// `raw` belongs to the current thread, which stays attached for `'env`.
    pub(crate) unsafe fn from_raw(raw: *mut JNIEnv) -> Self {
        Self(raw, PhantomData)
    }

    #[inline]
    pub(super) fn as_raw(self) -> *mut JNIEnv {
        self.0
    }

    #[inline]
    pub(super) fn check(self) -> Result<(), Thrown> {
        // SAFETY: allowed at any time on an attached thread.
        match unsafe { jni_call!(self, ExceptionCheck) } {
            true => Err(Thrown),
            false => Ok(()),
        }
    }

    /// Wraps what a JNI function returned that gives null only when it throws.
    ///
    /// # Safety
    /// `raw` is null or a new local reference to a `K`.
    #[inline]
    pub(super) unsafe fn created<K>(self, raw: jobject) -> Result<Local<'env, K>, Thrown> {
        // SAFETY: as the caller promises.
        unsafe { Local::from_raw(self, raw) }.ok_or(Thrown)
    }

    /// Clears the pending exception and returns it.
    #[inline]
    pub(crate) fn take_exception(self) -> Option<Local<'env, kind::Throwable>> {
        self.check().err()?;
        // SAFETY: both are allowed while an exception is pending; the result is a new reference.
        unsafe {
            let exception = jni_call!(self, ExceptionOccurred);
            jni_call!(self, ExceptionClear);
            Local::from_raw(self, exception)
        }
    }

    pub(crate) fn cause_of(
        self,
        exception: Ref<'_, kind::Throwable>,
    ) -> Result<Option<Local<'env, kind::Throwable>>, Thrown> {
        let class = self.find_class(c"java/lang/Throwable")?;
        let (name, signature) = (c"getCause".as_ptr(), c"()Ljava/lang/Throwable;".as_ptr());
        // SAFETY: the references are live, and the method is found by the signature of this call.
        let cause = unsafe {
            let method = jni_call!(self, GetMethodID, class.as_ref().as_raw(), name, signature);
            self.check()?;
            let cause = jni_call!(
                self,
                CallObjectMethodA,
                exception.as_raw(),
                method,
                ptr::null()
            );
            Local::from_raw(self, cause)
        };
        self.check().map(|()| cause)
    }

    pub(crate) fn throw(self, exception: Ref<'_, kind::Throwable>) -> Thrown {
        // SAFETY: the reference is live, and to a `Throwable`.
        unsafe { jni_call!(self, Throw, exception.as_raw()) };
        Thrown
    }

    /// Throws a new exception of a system class.
    pub(crate) fn throw_new(self, class: &'static CStr, message: &str) -> Thrown {
        let message = modified_utf8(message);
        if let Ok(class) = self.find_class(class) {
            // SAFETY: the callers name `Throwable`s, and the message is in JNI's encoding.
            unsafe { jni_call!(self, ThrowNew, class.as_ref().as_raw(), message.as_ptr()) };
        }
        Thrown
    }

    pub(super) fn throw_out_of_memory(self, message: &str) -> Thrown {
        self.throw_new(c"java/lang/OutOfMemoryError", message)
    }

    /// Finds an app's class only below a native method or `JNI_OnLoad`, not on a Rust thread.
    pub(crate) fn find_class(
        self,
        name: &'static CStr,
    ) -> Result<Local<'env, kind::Class>, Thrown> {
        // SAFETY: the name is terminated; the result is a new reference to a class.
        unsafe { self.created(jni_call!(self, FindClass, name.as_ptr())) }
    }

    pub(crate) fn new_string(self, text: &str) -> Result<Local<'env, kind::String>, Thrown> {
        let units: Vec<u16> = text.encode_utf16().collect();
        let length = self.array_size(units.len())?;
        // SAFETY: `units` holds `length` units; the result is a new reference to a string.
        unsafe { self.created(jni_call!(self, NewString, units.as_ptr(), length)) }
    }

    /// The text of a message, with any unpaired surrogate replaced.
    pub(crate) fn read_string(self, string: Ref<'_, kind::String>) -> String {
        // SAFETY: the reference is live and to a string, and `units` has room for all of it.
        let units = unsafe {
            let length = jni_call!(self, GetStringLength, string.as_raw());
            let mut units = vec![0; length as usize];
            jni_call!(
                self,
                GetStringRegion,
                string.as_raw(),
                0,
                length,
                units.as_mut_ptr()
            );
            units
        };
        String::from_utf16_lossy(&units)
    }
}

pub(super) fn modified_utf8(text: &str) -> CString {
    // It has no zero byte, so this cannot fail.
    CString::new(simd_cesu8::mutf8::encode(text)).unwrap_or_default()
}
