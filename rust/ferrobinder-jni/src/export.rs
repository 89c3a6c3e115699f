//! The binders that a library offers to `RustLibrary` by name.

use std::sync::OnceLock;

use ferrobinder::{Binder, Result, Status};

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

/// Keeps `exports` for Java to ask for.
pub(crate) fn offer(exports: &[Export]) {
    EXPORTS.get_or_init(|| exports.to_vec());
}

pub(crate) fn create(index: i32) -> Result<Binder> {
    let export = EXPORTS.get().and_then(|all| all.get(index as usize));
    let export = export.ok_or_else(|| Status::illegal_argument(format!("no export {index}")))?;
    (export.create)()
}
