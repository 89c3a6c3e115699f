//! A peer on libgbinder, for what its own tools cannot do: they send no binders.
//!
//! - `gbinder-peer add NAME STABILITY` adds its binder to the service manager.
//! - `gbinder-peer register NAME STABILITY` passes it to the thermostat `NAME`, as a callback.
//!
//! It prints the call's status, then each call that its binder gets.

use std::ffi::{CString, c_char, c_int, c_uint, c_void};
use std::ptr::{null, null_mut};
use std::sync::LazyLock;

use libloading::Library;

type Object = *mut c_void;
type Handler = extern "C" fn(Object, Object, c_uint, c_uint, *mut c_int, Object) -> Object;

const REGISTER_CALLBACK: c_uint = 3;

static LIBRARY: LazyLock<Library> = LazyLock::new(|| {
    // SAFETY: its initialisers ask nothing of the program.
    unsafe { Library::new("libgbinder.so.1") }.expect("the launcher provides libgbinder")
});

/// Calls a function of the library, or of GLib.
macro_rules! call {
    ($name:ident($($argument:expr => $kind:ty),*) -> $result:ty) => {{
        let name = concat!(stringify!($name), "\0").as_bytes();
        LIBRARY.get::<unsafe extern "C" fn($($kind),*) -> $result>(name).unwrap()($($argument),*)
    }};
}

extern "C" fn print_call(
    _: Object,
    request: Object,
    code: c_uint,
    _: c_uint,
    status: *mut c_int,
    _: Object,
) -> Object {
    let mut value = 0;
    // SAFETY: the types are the header's, and the library passes a request and a status.
    unsafe {
        call!(gbinder_remote_request_read_int32(request => Object, &mut value => *mut i32) -> c_int);
        *status = 0;
    }
    println!("call {code} with {value}");
    null_mut()
}

fn main() {
    let args: Vec<String> = std::env::args().skip(1).collect();
    let [verb, name, stability] = &args[..] else {
        panic!("unknown arguments {args:?}");
    };
    let name = CString::new(name.as_str()).unwrap();
    // SAFETY: the types are the headers'. The strings outlive the calls, and no object is freed.
    unsafe {
        let manager = call!(gbinder_servicemanager_new(
            c"/dev/binder".as_ptr() => *const c_char
        ) -> Object);
        let own = call!(gbinder_servicemanager_new_local_object(
            manager => Object,
            c"vendor.example.thermostat.IThermostatCallback".as_ptr() => *const c_char,
            print_call => Handler,
            null() => *const c_void
        ) -> Object);
        call!(gbinder_local_object_set_stability(
            own => Object, stability.parse().unwrap() => c_int
        ) -> ());
        let status = match verb.as_str() {
            "add" => call!(gbinder_servicemanager_add_service_sync(
                manager => Object, name.as_ptr() => *const c_char, own => Object
            ) -> c_int),
            _ => register(manager, name.as_ptr(), own),
        };
        println!("status {status}");
        let events = call!(g_main_loop_new(null_mut() => Object, 1 => c_int) -> Object);
        call!(g_main_loop_run(events => Object) -> ());
    }
}

/// Returns the reply's exception code, or -1 if there is no reply.
///
/// # Safety
/// The arguments are a service manager, a C string and a local object.
unsafe fn register(manager: Object, name: *const c_char, callback: Object) -> c_int {
    let mut exception = -1;
    // SAFETY: the types are the headers', and these functions take null for a missing object.
    unsafe {
        let hal = call!(gbinder_servicemanager_get_service_sync(
            manager => Object, name => *const c_char, null_mut() => *mut c_int
        ) -> Object);
        let client = call!(gbinder_client_new(
            hal => Object, c"vendor.example.thermostat.IThermostat".as_ptr() => *const c_char
        ) -> Object);
        let request = call!(gbinder_client_new_request(client => Object) -> Object);
        call!(gbinder_local_request_append_local_object(
            request => Object, callback => Object
        ) -> Object);
        let reply = call!(gbinder_client_transact_sync_reply(
            client => Object, REGISTER_CALLBACK => c_uint, request => Object, null_mut() => *mut c_int
        ) -> Object);
        call!(gbinder_remote_reply_read_int32(reply => Object, &mut exception => *mut i32) -> c_int);
    }
    exception
}
