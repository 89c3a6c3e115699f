//! The devices that the Rust code is built for.

/// The oldest release of Android that is supported.
pub(super) const API_LEVEL: u32 = 21;
/// The largest page of any device.
pub(super) const PAGE_SIZE: u64 = 16 * 1024;

pub(super) const ARM64: Abi = Abi::new("arm64-v8a", "aarch64-linux-android");
pub(super) const ARMV7: Abi = Abi {
    clang: "armv7a-linux-androideabi",
    ..Abi::new("armeabi-v7a", "armv7-linux-androideabi")
};
pub(super) const ABIS: &[Abi] = &[
    ARM64,
    ARMV7,
    Abi::new("x86", "i686-linux-android"),
    Abi::new("x86_64", "x86_64-linux-android"),
];

/// One of Android's ABIs, as Android, rustc and clang each name it.
pub(super) struct Abi {
    pub(super) name: &'static str,
    pub(super) rust: &'static str,
    pub(super) clang: &'static str,
}

impl Abi {
    const fn new(name: &'static str, target: &'static str) -> Self {
        Self {
            name,
            rust: target,
            clang: target,
        }
    }
}
