//! The binders that a library offers to `RustLibrary` by name.

use std::sync::OnceLock;

use ferrobinder::__transport::{catch_panic, log_failure};
use ferrobinder::{Binder, Result, Status};

use crate::logger;

/// Names the binders that Java can create from this library, and defines its `JNI_OnLoad`.
///
/// Use it once, in the `cdylib`. Each expression gives a `Strong` or a `Binder`, and may use `?`.
/// It runs each time Java asks for its name; an error or a panic is thrown there.
///
/// A first line `on_load => expression` runs once, as the library loads, and may use `?` too. Its
/// error or panic makes `RustLibrary.load` throw. It is the place to [set a logger](crate::use_default_logger).
///
/// ```
/// # use ferrobinder::{Binder, Parcel, ParcelReader, Remotable, Result};
/// # struct Notes(std::fs::File);
/// # impl Remotable for Notes {
/// #     fn descriptor(&self) -> &str { "Notes" }
/// #     fn on_transact(&self, _: u32, _: &mut ParcelReader, _: &mut Parcel) -> Result<()> { Ok(()) }
/// # }
/// ferrobinder_jni::export! {
///     on_load => std::fs::create_dir_all("notes")?,
///     "notes" => Binder::new(Notes(std::fs::File::open("notes/all.txt")?)),
/// }
/// # fn main() {}
/// ```
#[macro_export]
macro_rules! export {
    ($(on_load => $set_up:expr,)? $($name:literal => $binder:expr),+ $(,)?) => {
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
                let set_up: $crate::__export::SetUp = &[$(|| $crate::__export::Result::Ok($set_up))?];
                let name = ::core::env!("CARGO_CRATE_NAME");
                // SAFETY: the JVM passes itself to `JNI_OnLoad`.
                unsafe { $crate::__export::on_load(vm, name, set_up, exports) }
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

/// The line `on_load` of [`export!`], if there is one.
pub type SetUp = &'static [fn() -> Result<()>];

static EXPORTS: OnceLock<Vec<Export>> = OnceLock::new();

/// Keeps `exports` for Java to ask for.
pub(crate) fn offer(exports: &[Export]) {
    EXPORTS.get_or_init(|| exports.to_vec());
}

pub(crate) fn set_up(set_up: SetUp) -> Result<()> {
    #[cfg(feature = "ndk-context")]
    crate::ndk::offer(None);
    set_up.first().map_or(Ok(()), |&run| catch_panic(run)?)
}

pub(crate) fn create(index: i32) -> Result<Binder> {
    let export = EXPORTS.get().and_then(|all| all.get(index as usize));
    let export = export.ok_or_else(|| Status::illegal_argument(format!("no export {index}")))?;
    #[cfg(feature = "ndk-context")]
    crate::ndk::offer(None);
    let outcome = catch_panic(export.create);
    // No sooner, so that the expression may set its own.
    logger::use_default_logger();
    outcome.inspect_err(|panic| log_failure(panic.message()))?
}
