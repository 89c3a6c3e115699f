//! The binders that a library offers to `RustLibrary` by name.

use std::ffi::c_void;
use std::sync::OnceLock;

use ferrobinder::__transport::catch_panic;
use ferrobinder::{Binder, Result, Status};
use jni::sys::{JNI_ERR, JNI_VERSION_1_6};

use crate::jvm::{Env, Thrown, Vm};
use crate::runtime::Runtime;
use crate::{entries, load_failure};

/// Names the binders that Java can create from this library, and defines its `JNI_OnLoad`.
///
/// Use it once, in the `cdylib`. Each expression gives a `Strong` or a `Binder`, and may use `?`.
/// It runs each time Java asks for its name; an error or a panic is thrown there.
///
/// ```
/// # use ferrobinder::{Binder, Parcel, ParcelReader, Remotable, Result};
/// # struct Notes(std::fs::File);
/// # impl Remotable for Notes {
/// #     fn descriptor(&self) -> &str { "Notes" }
/// #     fn on_transact(&self, _: u32, _: &mut ParcelReader, _: &mut Parcel) -> Result<()> { Ok(()) }
/// # }
/// ferrobinder_jni::export! {
///     "notes" => Binder::new(Notes(std::fs::File::open("notes.txt")?)),
/// }
/// # fn main() {}
/// ```
#[macro_export]
macro_rules! export {
    ($($name:literal => $binder:expr),+ $(,)?) => {
        const _: () = {
            #[unsafe(no_mangle)]
            unsafe extern "system" fn JNI_OnLoad(
                vm: *mut ::core::ffi::c_void,
                _: *mut ::core::ffi::c_void,
            ) -> i32 {
                let exports: &[$crate::__export::Export] = &[$($crate::__export::Export {
                    name: $name,
                    create: || $crate::__export::Result::Ok(::core::convert::Into::into($binder)),
                }),+];
                // SAFETY: the JVM passes itself to `JNI_OnLoad`.
                unsafe { $crate::__export::on_load(vm, ::core::env!("CARGO_CRATE_NAME"), exports) }
            }
        };
    };
}

/// One line of [`export!`].
#[derive(Clone, Copy, Debug)]
pub struct Export {
    /// What Java asks for.
    pub name: &'static str,
    /// Evaluates the expression.
    pub create: fn() -> Result<Binder>,
}

static EXPORTS: OnceLock<Vec<Export>> = OnceLock::new();

/// The body of `JNI_OnLoad`.
///
/// # Safety
/// `vm` is the JVM.
pub unsafe fn on_load(vm: *mut c_void, crate_name: &str, exports: &[Export]) -> i32 {
    // SAFETY: as the caller promises.
    let vm = unsafe { Vm::from_raw(vm.cast()) };
    let loaded = vm.with_env(|env| {
        let loaded = catch_panic(|| load(env, crate_name, exports)).and_then(|result| result);
        loaded.map_err(|status| load_failure::report(env, crate_name, status.message()))
    });
    match loaded {
        Ok(Ok(())) => JNI_VERSION_1_6,
        _ => JNI_ERR,
    }
}

fn load(env: Env<'_>, crate_name: &str, exports: &[Export]) -> Result<()> {
    for (index, export) in exports.iter().enumerate() {
        if exports[..index]
            .iter()
            .any(|other| other.name == export.name)
        {
            let message = format!("export! names `{}` twice", export.name);
            return Err(Status::illegal_state(message));
        }
    }
    let runtime = Runtime::load(env)?;
    EXPORTS.get_or_init(|| exports.to_vec());
    // Java has this library's code by now, so the load must go through.
    if let Err(Thrown) = announce(runtime, env, crate_name, exports) {
        let message = load_failure::explain(env, "it cannot offer its exports");
        load_failure::report(env, crate_name, &message);
    }
    Ok(())
}

fn announce(runtime: &Runtime, env: Env<'_>, name: &str, exports: &[Export]) -> Result<(), Thrown> {
    let names = env.new_objects(exports.len(), runtime.object_class.as_ref())?;
    for (index, export) in exports.iter().enumerate() {
        env.set_element(names.as_ref(), index, env.new_string(export.name)?.as_ref())?;
    }
    let name = env.new_string(name)?;
    (runtime.bridge).register(env, entries::library(), name.as_ref(), names.as_ref())
}

pub(crate) fn create(index: i32) -> Result<Binder> {
    let export = EXPORTS.get().and_then(|all| all.get(index as usize));
    let export = export.ok_or_else(|| Status::illegal_argument(format!("no export {index}")))?;
    (export.create)()
}
