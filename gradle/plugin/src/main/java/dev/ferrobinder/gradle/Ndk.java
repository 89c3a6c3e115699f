package dev.ferrobinder.gradle;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.gradle.api.GradleException;

/** Points cargo at an NDK's clang, and has it make a library that Android's tools can work with. */
record Ndk(Path directory, Host host) {
    private static final int OLDEST_API = 21;
    private static final String RELEASE_DEBUG_INFO = "CARGO_PROFILE_RELEASE_DEBUG";

    Invocation invocation(Abi abi, int minSdk, boolean release, String fileName) {
        String target = clangTarget(abi, minSdk);
        List<String> arguments = new ArrayList<>(List.of("--target", abi.rustTarget));
        if (release) {
            arguments.add("--release");
        }
        // Unlike RUSTFLAGS, these add to the flags in the user's own cargo configuration.
        arguments.addAll(List.of(
                "--",
                "-Clink-arg=--target=" + target,
                "-Clink-arg=-Wl,-z,max-page-size=" + PageAlignment.PAGE_SIZE,
                "-Clink-arg=-Wl,-soname," + fileName,
                // A crash report names the library's build by this.
                "-Clink-arg=-Wl,--build-id=sha1"));

        Map<String, String> environment = new HashMap<>(tools(abi, target));
        environment.putAll(symbols(release));
        return new Invocation(arguments, environment);
    }

    private Map<String, String> tools(Abi abi, String target) {
        // The .cmd wrappers break on the quotes in rustc's arguments.
        Path linker = host.os() == Host.Os.WINDOWS ? tool("clang.exe") : wrapper(target, "clang");
        String key = abi.rustTarget.replace('-', '_');
        return Map.of(
                "CARGO_TARGET_" + key.toUpperCase(Locale.ROOT) + "_LINKER", linker.toString(),
                // For dependencies that compile C or C++.
                "CC_" + key, wrapper(target, "clang").toString(),
                "CXX_" + key, wrapper(target, "clang++").toString(),
                "AR_" + key, tool(host.os().program("llvm-ar")).toString());
    }

    /** AGP strips what it packages, and can keep symbols for crash reports only if they reach it. */
    private Map<String, String> symbols(boolean release) {
        if (!release) {
            return Map.of("CARGO_PROFILE_DEV_STRIP", "none");
        }
        return Map.of(
                "CARGO_PROFILE_RELEASE_STRIP", "none",
                RELEASE_DEBUG_INFO, host.environment().getOrDefault(RELEASE_DEBUG_INFO, "line-tables-only"));
    }

    /** An NDK may end below the app's minSdk, and a library for an older level runs all the same. */
    private String clangTarget(Abi abi, int minSdk) {
        if (minSdk < OLDEST_API) {
            throw new GradleException("ferrobinder needs minSdk " + OLDEST_API + " or more, and it is " + minSdk + ".");
        }
        for (int level = minSdk; level >= OLDEST_API; level--) {
            if (Files.exists(wrapper(abi.clangTarget + level, "clang"))) {
                return abi.clangTarget + level;
            }
        }
        throw new GradleException("The NDK has no " + wrapper(abi.clangTarget + minSdk, "clang")
                + ". Set android.ndkVersion to an NDK that supports API " + minSdk + ", or install this one again.");
    }

    private Path wrapper(String target, String compiler) {
        return tool(target + "-" + compiler + (host.os() == Host.Os.WINDOWS ? ".cmd" : ""));
    }

    private Path tool(String name) {
        // The folder for macOS has universal programs, whatever its name says.
        String folder = switch (host.os()) {
            case LINUX -> "linux-x86_64";
            case MACOS -> "darwin-x86_64";
            case WINDOWS -> "windows-x86_64";
        };
        return directory.resolve(Path.of("toolchains", "llvm", "prebuilt", folder, "bin", name));
    }
}
