//! The Rust side of `java/aidl-interop`.

mod echo;
mod rust_only;
mod samples;
mod track;

ferrobinder::include_aidl!();

ferrobinder_jni::export! {
    "echo" => dev::ferrobinder::interop::BnEcho::new_binder(echo::Echo),
    "lights" => android::hardware::light::BnLamps::new_binder(samples::Lamps),
    "rust" => dev::ferrobinder::interop::BnRust::new_binder(rust_only::RustOnly),
    "samples" => ferrobinder::Binder::new(samples::Samples),
}
