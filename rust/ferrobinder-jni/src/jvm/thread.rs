//! Reaching the JVM from any thread.

use std::cell::Cell;
use std::ffi::c_void;
use std::{panic, ptr, thread};

use ferrobinder::__transport::has_stack_for_call;
use ferrobinder::{Result, Status, TransportError};
use jni::sys::{JNI_EDETACHED, JNI_OK, JNI_VERSION_1_6, JavaVM, JavaVMAttachArgs};

use super::env::modified_utf8;
use super::{Env, jni_call};

/// The process's JVM.
#[derive(Clone, Copy)]
pub(crate) struct Vm(*mut JavaVM);

// SAFETY: a `JavaVM` is meant for every thread, and lives as long as the process.
unsafe impl Send for Vm {}
// SAFETY: as above.
unsafe impl Sync for Vm {}

/// Detaches a thread that this library attached.
struct Attachment(Vm);

thread_local! {
    /// ART makes a Java thread object on every attach, so a thread stays attached until it exits.
    static UNTIL_EXIT: Cell<Option<Attachment>> = const { Cell::new(None) };
    static HAS_ATTACHED: Cell<bool> = const { Cell::new(false) };
}

impl Vm {
    /// # Safety
    /// `raw` is the JVM.
    pub(crate) unsafe fn from_raw(raw: *mut JavaVM) -> Self {
        Self(raw)
    }

    pub(crate) fn to_public(self) -> jni::JavaVM {
        // SAFETY: it is the JVM.
        unsafe { jni::JavaVM::from_raw(self.0) }
    }

    /// Whether this library has attached the current thread, so that no Java code has started it.
    #[inline]
    pub(crate) fn has_attached_this_thread() -> bool {
        HAS_ATTACHED.get()
    }

    /// Runs `run` on this thread, attached if need be. An exception that is pending, as it may be
    /// when a binder is dropped, is set aside meanwhile.
    #[inline]
    pub(crate) fn with_env<T>(self, run: impl FnOnce(Env<'_>) -> T) -> Result<T> {
        self.attached(|env| {
            let pending = env.take_exception();
            let value = run(env);
            if let Some(pending) = pending {
                env.take_exception();
                env.throw(pending.as_ref());
            }
            value
        })
    }

    /// The same, but an exception may be pending.
    #[inline]
    pub(super) fn attached<T>(self, run: impl FnOnce(Env<'_>) -> T) -> Result<T> {
        let mut raw = ptr::null_mut();
        // SAFETY: allowed on any thread.
        let state = unsafe { ((**self.0).v1_4.GetEnv)(self.0, &raw mut raw, JNI_VERSION_1_6) };
        let _for_this_call = match state {
            JNI_OK => None,
            JNI_EDETACHED => self.attach(&mut raw)?,
            code => return Err(cannot_attach(code)),
        };
        // SAFETY: the thread stays attached until `run` has returned.
        Ok(run(unsafe { Env::from_raw(raw.cast()) }))
    }

    /// Returns the attachment if the thread is exiting, and so can no longer keep it.
    #[cold]
    fn attach(self, env: &mut *mut c_void) -> Result<Option<Attachment>> {
        if !has_stack_for_call() {
            let message = "this thread has too little stack left to attach to the JVM";
            return Err(Status::new(TransportError::Failed, message));
        }
        // Not the kernel's name, which an unnamed thread has from its parent. `current` panics in
        // a C library's destructor that runs after Rust's own.
        let name = panic::catch_unwind(|| thread::current().name().map(modified_utf8));
        let name = name.unwrap_or_default();
        let mut arguments = JavaVMAttachArgs {
            version: JNI_VERSION_1_6,
            name: name
                .as_deref()
                .map_or(ptr::null_mut(), |name| name.as_ptr().cast_mut()),
            group: ptr::null_mut(),
        };
        // SAFETY: the arguments outlive the call, and the JVM only reads the name.
        let code = unsafe {
            let attach = (**self.0).v1_4.AttachCurrentThreadAsDaemon;
            attach(self.0, env, (&raw mut arguments).cast())
        };
        if code != JNI_OK {
            return Err(cannot_attach(code));
        }
        HAS_ATTACHED.set(true);
        let mut attachment = Some(Attachment(self));
        // An earlier attachment means that other code detached the thread. It must not end this one.
        let _ = UNTIL_EXIT.try_with(|slot| std::mem::forget(slot.replace(attachment.take())));
        Ok(attachment)
    }
}

impl Env<'_> {
    pub(crate) fn vm(self) -> Vm {
        let mut vm = ptr::null_mut();
        // SAFETY: it cannot fail on an attached thread.
        unsafe { jni_call!(self, GetJavaVM, &raw mut vm) };
        Vm(vm)
    }
}

impl Drop for Attachment {
    fn drop(&mut self) {
        let Vm(vm) = self.0;
        // SAFETY: no `Env` of this attachment is in use, and no Java frame is on the stack.
        unsafe { ((**vm).v1_4.DetachCurrentThread)(vm) };
    }
}

#[cold]
fn cannot_attach(code: i32) -> Status {
    let message =
        format!("this thread cannot attach to the JVM (JNI error {code}); is it exiting?");
    Status::new(TransportError::Failed, message)
}
