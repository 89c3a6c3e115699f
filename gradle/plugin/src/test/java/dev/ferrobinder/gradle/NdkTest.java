package dev.ferrobinder.gradle;

import static dev.ferrobinder.gradle.Failures.assertFails;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ferrobinder.gradle.Host.Os;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NdkTest {
    @TempDir
    Path directory;

    @ParameterizedTest
    @CsvSource({
        "arm64-v8a,   aarch64-linux-android,   aarch64-linux-android23",
        "armeabi-v7a, armv7-linux-androideabi, armv7a-linux-androideabi23",
        "x86,         i686-linux-android,      i686-linux-android23",
        "x86_64,      x86_64-linux-android,    x86_64-linux-android23",
    })
    void commandLineSuitsEachHost(String abi, String rust, String clang) throws IOException {
        record Tools(String osName, String folder, String linker, String script, String archiver) {}
        for (Tools host : List.of(
                new Tools("Linux", "linux-x86_64", clang + "-clang", "", "llvm-ar"),
                new Tools("Mac OS X", "darwin-x86_64", clang + "-clang", "", "llvm-ar"),
                new Tools("Windows 11", "windows-x86_64", "clang.exe", ".cmd", "llvm-ar.exe"))) {
            Path bin = install(host.folder, clang + "-clang" + host.script);
            String key = rust.replace('-', '_');
            var expected = new Invocation(
                    List.of("--target", rust, "--release", "--",
                            "-Clink-arg=--target=" + clang, "-Clink-arg=-Wl,-z,max-page-size=16384",
                            "-Clink-arg=-Wl,-soname,libcalc.so", "-Clink-arg=-Wl,--build-id=sha1"),
                    Map.of("CARGO_TARGET_" + key.toUpperCase(Locale.ROOT) + "_LINKER", bin + "/" + host.linker,
                            "CC_" + key, bin + "/" + clang + "-clang" + host.script,
                            "CXX_" + key, bin + "/" + clang + "-clang++" + host.script,
                            "AR_" + key, bin + "/" + host.archiver,
                            "CARGO_PROFILE_RELEASE_STRIP", "none",
                            "CARGO_PROFILE_RELEASE_DEBUG", "line-tables-only"));
            Ndk ndk = ndk(Os.named(host.osName), Map.of());
            assertEquals(expected, ndk.invocation(Abi.named(abi), 23, true, "libcalc.so"));
        }
    }

    @Test
    void environmentMayChooseTheDebugInfoOfARelease() throws IOException {
        install("linux-x86_64", "i686-linux-android21-clang");
        String variable = "CARGO_PROFILE_RELEASE_DEBUG";
        Invocation invocation = ndk(Os.LINUX, Map.of(variable, "full")).invocation(Abi.X86, 21, true, "libcalc.so");
        assertEquals("full", invocation.environment().get(variable));
    }

    @Test
    void minSdkBeyondTheNdkTakesItsNewestLevel() throws IOException {
        install("linux-x86_64", "i686-linux-android34-clang");
        install("linux-x86_64", "i686-linux-android35-clang");
        assertTrue(forMinSdk(37).arguments().contains("-Clink-arg=--target=i686-linux-android35"));
    }

    @Test
    void levelAboveMinSdkIsNeverTaken() throws IOException {
        install("linux-x86_64", "i686-linux-android23-clang");
        assertFails("i686-linux-android21-clang. Set android.ndkVersion", () -> forMinSdk(21));
    }

    @Test
    void minSdkBelowTheRuntimesIsRefused() {
        assertFails("needs minSdk 21 or more, and it is 19", () -> forMinSdk(19));
    }

    private Invocation forMinSdk(int minSdk) {
        return ndk(Os.LINUX, Map.of()).invocation(Abi.X86, minSdk, false, "libcalc.so");
    }

    private Ndk ndk(Os os, Map<String, String> environment) {
        return new Ndk(directory, new Host(os, directory, environment));
    }

    private Path install(String host, String tool) throws IOException {
        Path bin = Files.createDirectories(directory.resolve("toolchains/llvm/prebuilt/" + host + "/bin"));
        Files.createFile(bin.resolve(tool));
        return bin;
    }
}
