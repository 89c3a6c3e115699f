//! Counts JNI references, by having the JVM's tool interface list its roots.

use std::ffi::c_void;
use std::ptr;

use ferrobinder_jni::jni::sys::JNI_OK;

const VERSION_1_2: i32 = 0x3001_0200;
const CAN_TAG_OBJECTS: u32 = 1;
// The numbers of functions, as in the specification.
const FOLLOW_REFERENCES: usize = 115;
const DISPOSE_ENVIRONMENT: usize = 127;
const ADD_CAPABILITIES: usize = 142;
// Kinds of root.
const JNI_GLOBAL: i32 = 21;
const JNI_LOCAL: i32 = 25;

type Env = *const *const *const c_void;
type Unused = *const c_void;
type Visit = unsafe extern "C" fn(
    i32,
    *const JniLocal,
    i64,
    i64,
    i64,
    Unused,
    Unused,
    i32,
    *mut Roots,
) -> i32;
/// `jvmtiHeapCallbacks`, whose second is the one for references.
type Callbacks = [Option<Visit>; 16];

/// How `jvmtiHeapReferenceInfoJniLocal` starts.
#[repr(C)]
struct JniLocal {
    thread_tag: i64,
    thread_id: i64,
}

#[derive(Default)]
pub(crate) struct Roots {
    pub(crate) globals: usize,
    /// The id of the thread of each local reference.
    pub(crate) locals: Vec<i64>,
}

/// Call it on a Java thread.
pub(crate) fn roots() -> Roots {
    let vm = ferrobinder_jni::java_vm().unwrap().get_raw();
    let mut callbacks: Callbacks = [None; 16];
    callbacks[1] = Some(visit);
    let mut roots = Roots::default();
    // SAFETY: each function is given the type that the specification states for its number, and
    // the arguments outlive the calls.
    unsafe {
        let mut env = ptr::null_mut();
        assert_eq!(((**vm).v1_2.GetEnv)(vm, &raw mut env, VERSION_1_2), JNI_OK);
        let env: Env = env.cast();
        let add: unsafe extern "C" fn(Env, &[u32; 4]) -> i32 = function(env, ADD_CAPABILITIES);
        let follow: unsafe extern "C" fn(Env, i32, Unused, Unused, &Callbacks, *mut Roots) -> i32 =
            function(env, FOLLOW_REFERENCES);
        let dispose: unsafe extern "C" fn(Env) -> i32 = function(env, DISPOSE_ENVIRONMENT);
        let errors = [
            add(env, &[CAN_TAG_OBJECTS, 0, 0, 0]),
            follow(env, 0, ptr::null(), ptr::null(), &callbacks, &raw mut roots),
            dispose(env),
        ];
        assert_eq!(errors, [0; 3]);
    }
    roots
}

/// # Safety
/// `F` is the type of the function with this number in the live `env`.
unsafe fn function<F: Copy>(env: Env, number: usize) -> F {
    // SAFETY: as the caller promises.
    unsafe { *(*env).add(number - 1).cast() }
}

/// Returns 0, so that nothing beyond the roots is visited.
unsafe extern "C" fn visit(
    kind: i32,
    info: *const JniLocal,
    _class_tag: i64,
    _referrer_class_tag: i64,
    _size: i64,
    _tag: Unused,
    _referrer_tag: Unused,
    _length: i32,
    roots: *mut Roots,
) -> i32 {
    // SAFETY: the JVM passes back what `roots` gave it, and the details of this kind of root.
    unsafe {
        match kind {
            JNI_GLOBAL => (*roots).globals += 1,
            JNI_LOCAL => (*roots).locals.push((*info).thread_id),
            _ => {}
        }
    }
    0
}
