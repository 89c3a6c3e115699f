//! The services that the suite's Java tests call.

mod echo;
mod rust_only;
mod safe_parcel;
mod samples;
mod track;

pub use track::Track;

include!(concat!(env!("OUT_DIR"), "/interop.rs"));

ferrobinder_jni::export! {
    "echo" => dev::ferrobinder::interop::BnEcho::new_binder(echo::Echo),
    "lights" => android::hardware::light::BnLamps::new_binder(samples::Lamps),
    "rust" => dev::ferrobinder::interop::BnRust::new_binder(rust_only::RustOnly),
    "samples" => ferrobinder::Binder::new(samples::Samples),
}
