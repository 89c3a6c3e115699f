package dev.ferrobinder.gradle;

import java.io.IOException;

/**
 * The system's clang and lld in the NDK's place, and a crate that does without {@code core}. So real
 * cargo builds for Android need neither an NDK nor rustup's targets.
 */
final class NdkStandIn {
    static final String VERSION = "28.2.13676358";

    private NdkStandIn() {}

    static void writeCrate(Build build) throws IOException {
        build.write("rust/.cargo/config.toml", "env.RUSTC_BOOTSTRAP = \"1\"");
        build.write("rust/src/lib.rs", """
                #![feature(cfg_version, lang_items, no_core)]
                #![allow(dead_code, internal_features)]
                #![no_core]
                #[unsafe(no_mangle)] extern "C" fn crash_here() {}

                #[cfg_attr(version("1.89"), lang = "pointee_sized")] trait PointeeSized {}
                #[cfg_attr(version("1.89"), lang = "meta_sized")] trait MetaSized: PointeeSized {}
                #[lang = "sized"] trait Sized: MetaSized {}
                #[lang = "copy"] trait Copy {}
                """);
    }

    /** These wrappers name no target, so a build passes only if the plugin does. */
    static void install(Build build, String lastArgument) throws IOException {
        String ndk = "sdk/ndk/" + VERSION;
        build.write(ndk + "/source.properties", "Pkg.Revision = " + VERSION);
        for (String target : new String[] {
            "aarch64-linux-android", "armv7a-linux-androideabi", "i686-linux-android", "x86_64-linux-android"
        }) {
            build.writeProgram(
                    ndk + "/toolchains/llvm/prebuilt/linux-x86_64/bin/" + target + "24-clang",
                    "exec clang -fuse-ld=lld -nostdlib \"$@\" " + lastArgument);
        }
    }
}
