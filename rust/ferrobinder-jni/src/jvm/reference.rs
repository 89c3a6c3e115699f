//! References to Java objects, typed by the object's class.

use std::marker::PhantomData;
use std::mem::ManuallyDrop;
use std::ptr::{self, NonNull};

use jni::sys::{_jobject, jobject};

use super::{Env, Thrown, Vm, jni_call};

/// The classes that the bridge passes.
pub(crate) mod kind {
    /// A Java class that is known at compile time.
    pub(crate) trait Kind {
        const SIGNATURE: &'static str;
    }

    macro_rules! kinds {
        ($($name:ident = $signature:literal,)+) => {$(
            pub(crate) enum $name {}

            impl Kind for $name {
                const SIGNATURE: &'static str = $signature;
            }
        )+};
    }

    kinds! {
        Bytes = "[B",
        Class = "Ljava/lang/Class;",
        IBinder = "Landroid/os/IBinder;",
        Longs = "[J",
        Object = "Ljava/lang/Object;",
        Objects = "[Ljava/lang/Object;",
        String = "Ljava/lang/String;",
        Throwable = "Ljava/lang/Throwable;",
    }
}

/// A borrowed reference to a `K`. `Option<Ref>` has the layout of a `jobject`.
#[repr(transparent)]
pub(crate) struct Ref<'a, K>(NonNull<_jobject>, PhantomData<&'a K>);

/// A local reference, deleted on drop: a Rust thread never returns to Java to have that done.
pub(crate) struct Local<'env, K> {
    env: Env<'env>,
    object: Ref<'env, K>,
}

/// A global reference, deleted on drop from any thread.
pub(crate) struct Global<K: 'static> {
    vm: Vm,
    object: Ref<'static, K>,
}

// SAFETY: JNI's global references are valid on every thread.
unsafe impl<K> Send for Global<K> {}
// SAFETY: as above, and nothing changes one through `&self`.
unsafe impl<K> Sync for Global<K> {}

impl<K> Clone for Ref<'_, K> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K> Copy for Ref<'_, K> {}

impl<'a, K> Ref<'a, K> {
    /// # Safety
    /// `raw` is null, or a reference to a `K` that is live on this thread for `'a`.
    #[inline]
    pub(crate) unsafe fn from_raw(raw: jobject) -> Option<Self> {
        NonNull::new(raw).map(|object| Self(object, PhantomData))
    }

    #[inline]
    pub(super) fn as_raw(self) -> jobject {
        self.0.as_ptr()
    }

    /// A number that no other live reference has.
    pub(crate) fn address(self) -> usize {
        self.0.as_ptr().expose_provenance()
    }

    /// # Safety
    /// `address` is that of a reference to a `K` that is live on this thread for `'a`.
    pub(crate) unsafe fn at(address: usize) -> Self {
        // SAFETY: a live reference is not null.
        let object = unsafe { NonNull::new_unchecked(ptr::with_exposed_provenance_mut(address)) };
        Self(object, PhantomData)
    }

    /// # Safety
    /// The object is an `Other`.
    #[inline]
    pub(crate) unsafe fn cast<Other>(self) -> Ref<'a, Other> {
        Ref(self.0, PhantomData)
    }
}

impl<'env, K> Local<'env, K> {
    /// # Safety
    /// `raw` is null, or a local reference to a `K` that nothing else deletes.
    #[inline]
    pub(super) unsafe fn from_raw(env: Env<'env>, raw: jobject) -> Option<Self> {
        // SAFETY: only this value's drop ends the reference.
        unsafe { Ref::from_raw(raw) }.map(|object| Self { env, object })
    }

    #[inline]
    pub(crate) fn as_ref(&self) -> Ref<'_, K> {
        self.object
    }

    /// # Safety
    /// The object is an `Other`.
    pub(crate) unsafe fn cast<Other>(self) -> Local<'env, Other> {
        let env = self.env;
        // SAFETY: as the caller promises.
        let object = unsafe { self.into_ref().cast() };
        Local { env, object }
    }

    pub(crate) fn into_object(self) -> Local<'env, kind::Object> {
        // SAFETY: every object is one.
        unsafe { self.cast() }
    }

    /// Leaves the reference to the JVM, which deletes it when the native method returns.
    pub(crate) fn into_ref(self) -> Ref<'env, K> {
        ManuallyDrop::new(self).object
    }

    pub(crate) fn into_raw(self) -> jobject {
        self.into_ref().as_raw()
    }
}

impl<K> Drop for Local<'_, K> {
    #[inline]
    fn drop(&mut self) {
        // SAFETY: this value owns the reference. The call is allowed while an exception is pending.
        unsafe { jni_call!(self.env, DeleteLocalRef, self.object.as_raw()) }
    }
}

impl<K> Global<K> {
    #[inline]
    pub(crate) fn as_ref(&self) -> Ref<'_, K> {
        self.object
    }
}

impl<K> Drop for Global<K> {
    fn drop(&mut self) {
        let deleted = self.vm.attached(|env| {
            // SAFETY: this value owns the reference. The call is allowed while an exception is pending.
            unsafe { jni_call!(env, DeleteGlobalRef, self.object.as_raw()) }
        });
        if let Err(status) = deleted {
            log::warn!("a Java object cannot be released: {status}");
        }
    }
}

impl<'env> Env<'env> {
    pub(crate) fn new_local<K>(self, object: Ref<'_, K>) -> Result<Local<'env, K>, Thrown> {
        // SAFETY: the reference is live; the result is a new one to the same object.
        unsafe { self.created(jni_call!(self, NewLocalRef, object.as_raw())) }
    }

    pub(crate) fn new_global<K>(self, object: Ref<'_, K>) -> Result<Global<K>, Thrown> {
        let vm = self.vm();
        // SAFETY: the reference is live; the new one lives until the `Global` deletes it.
        match unsafe { Ref::from_raw(jni_call!(self, NewGlobalRef, object.as_raw())) } {
            Some(object) => Ok(Global { vm, object }),
            None => {
                self.check()?;
                Err(self.throw_out_of_memory("no room for a JNI global reference"))
            }
        }
    }

    pub(crate) fn is_same_object<K>(self, first: Ref<'_, K>, second: Ref<'_, K>) -> bool {
        // SAFETY: both references are live.
        unsafe { jni_call!(self, IsSameObject, first.as_raw(), second.as_raw()) }
    }

    #[inline]
    pub(crate) fn is_instance<K>(self, object: Ref<'_, K>, class: Ref<'_, kind::Class>) -> bool {
        // SAFETY: both references are live, and the second is to a class.
        unsafe { jni_call!(self, IsInstanceOf, object.as_raw(), class.as_raw()) }
    }
}
