//! Gives a thread a JNI function table that counts look-ups.

use std::ffi::c_char;
use std::ptr;
use std::sync::atomic::{AtomicI32, AtomicPtr, Ordering};

use ferrobinder_jni::jni::sys::{
    JNI_OK, JNI_VERSION_1_6, JNIEnv, JNINativeInterface_, jclass, jfieldID, jmethodID, jobject,
};

static COUNT: AtomicI32 = AtomicI32::new(0);
static ORIGINAL: AtomicPtr<JNINativeInterface_> = AtomicPtr::new(ptr::null_mut());

pub(crate) fn count() -> i32 {
    COUNT.load(Ordering::Relaxed)
}

fn env() -> *mut JNIEnv {
    let (vm, mut env) = (
        ferrobinder_jni::java_vm().unwrap().get_raw(),
        ptr::null_mut(),
    );
    // SAFETY: the JVM is live.
    let status = unsafe { ((**vm).v1_2.GetEnv)(vm, &raw mut env, JNI_VERSION_1_6) };
    assert_eq!(status, JNI_OK);
    env.cast()
}

macro_rules! count_calls {
    ($table:ident: $($function:ident($($parameter:ident: $type:ty),+) -> $result:ty;)+) => {$({
        unsafe extern "system" fn counting(env: *mut JNIEnv, $($parameter: $type),+) -> $result {
            COUNT.fetch_add(1, Ordering::Relaxed);
            // SAFETY: it is the call that the caller asked for.
            unsafe { ((*ORIGINAL.load(Ordering::Relaxed)).v1_1.$function)(env, $($parameter),+) }
        }
        $table.v1_1.$function = counting;
    })+};
}

pub(crate) fn watch_this_thread() {
    type Text = *const c_char;
    let env = env();
    // SAFETY: the table is the JVM's static data, since a thread is watched only once.
    let mut table = unsafe {
        ORIGINAL.store((*env).cast_mut(), Ordering::Relaxed);
        (*env).read()
    };
    count_calls! {
        table:
        FindClass(name: Text) -> jclass;
        GetObjectClass(object: jobject) -> jclass;
        GetMethodID(class: jclass, name: Text, signature: Text) -> jmethodID;
        GetStaticMethodID(class: jclass, name: Text, signature: Text) -> jmethodID;
        GetFieldID(class: jclass, name: Text, signature: Text) -> jfieldID;
        GetStaticFieldID(class: jclass, name: Text, signature: Text) -> jfieldID;
    }
    // SAFETY: `env` is this thread's, and the new table lives for good.
    unsafe { *env = Box::leak(Box::new(table)) };
}

pub(crate) fn make_one() {
    let env = env();
    // SAFETY: `env` is this thread's, and Java frees the reference on return.
    unsafe { ((**env).v1_1.FindClass)(env, c"java/lang/Object".as_ptr()) };
}
