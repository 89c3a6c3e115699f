package dev.ferrobinder.gradle;

import static dev.ferrobinder.gradle.Build.expect;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.gradle.testkit.runner.BuildResult;
import org.gradle.testkit.runner.TaskOutcome;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class AndroidBuildTest extends OnEachGradle {
    private static final String DEBUG = "mergeDebugJniLibs";
    private static final String X86_DEVICE = "-Pandroid.injected.build.abi=x86";

    @BeforeEach
    void createApp() throws IOException {
        NdkStandIn.writeCrate(build);
        NdkStandIn.install(build, "");
        app("");
    }

    @Test
    void variantGetsALibraryForEachAbiAndShowsProgress() throws Exception {
        BuildResult first = build.run(DEBUG);
        expect("Building libmy_service.so for armeabi-v7a (2 of 4)", first);
        expect("Compiling my-service", first);
        var machines = Map.of("arm64-v8a", "AArch64", "armeabi-v7a", "ARM", "x86", "80386", "x86_64", "X86-64");
        for (var abi : machines.entrySet()) {
            assertMatches("Machine: .*" + abi.getValue(), readElf("debug", abi.getKey()));
        }
        assertEquals(TaskOutcome.UP_TO_DATE, build.rerun(DEBUG).task(":" + DEBUG).getOutcome());
    }

    @Test
    void releaseHasASonameABuildIdAndLineNumbersThoughItsProfileStrips() throws Exception {
        build.run("mergeReleaseJniLibs", X86_DEVICE);
        String elf = readElf("release", "x86");
        assertMatches("Library soname: \\[libmy_service.so]", elf);
        assertMatches("Build ID: \\p{XDigit}{40}", elf);
        assertMatches("\\.symtab", elf);
        assertMatches("lib\\.rs +4 ", elf);
        assertTrue(Files.exists(build.directory.resolve("rust/target/i686-linux-android/release")));
    }

    @Test
    void shrinkerGetsTheRulesThatTheBuildScriptWrites() throws IOException {
        build.write("rust/build.rs", """
                fn main() {
                    let file = std::env::var("OUT_DIR").unwrap() + "/ferrobinder.pro";
                    std::fs::write(file, "-keep class shop.Ticket").unwrap();
                }
                """);
        build.run("mergeReleaseRules", X86_DEVICE);
        var rules = build.directory.resolve("build/merged/release/rules/release.pro");
        assertEquals(List.of("-keep class shop.Ticket"), Files.readAllLines(rules));
    }

    @Test
    void androidStudioGetsOnlyItsDevicesAbiUnlessToldOtherwise() throws IOException {
        app("ferrobinder.abis = ['arm64-v8a', 'x86_64']");
        String device = "-Pandroid.injected.build.abi=x86_64, arm64-v8a";
        build.run(DEBUG, device, "-Pandroid.buildOnlyTargetAbi=false");
        assertAbis("debug", "arm64-v8a", "x86_64");
        build.run(DEBUG, device);
        assertAbis("debug", "x86_64");
    }

    @Test
    void deviceGetsTheAbiOfItsSplit() throws IOException {
        app("android.splits.abiFilters.add('x86')");
        build.run(DEBUG, "-Pandroid.injected.build.abi=x86_64,x86");
        assertAbis("debug", "x86");
    }

    @Test
    void abiFiltersOfTheDefaultsFlavorAndBuildTypeAddUp() throws IOException {
        app("""
                android {
                    defaultConfig.ndk.abiFilters.add('arm64-v8a')
                    productFlavors.create('free').ndk.abiFilters.add('x86')
                    productFlavors.create('paid')
                    buildTypes.debug.ndk.abiFilters.add('x86_64')
                }
                """);
        build.run("mergeFreeDebugJniLibs", "mergePaidReleaseJniLibs");
        assertAbis("freeDebug", "arm64-v8a", "x86", "x86_64");
        assertAbis("paidRelease", "arm64-v8a");
    }

    @Test
    void dynamicFeaturesOwnAbiFiltersAreIgnored() throws IOException {
        build.script(
                List.of(FERROBINDER, "com.android.dynamic-feature"),
                "android.defaultConfig.ndk.abiFilters << 'x86_64'");
        build.run(DEBUG, X86_DEVICE);
        assertAbis("debug", "x86");
    }

    @Test
    void earlyAgpIsAskedWhetherTheBuildTypeIsDebuggable() throws IOException {
        build.script(List.of("com.android.library", FERROBINDER), "android.buildTypes.create('qa').debuggable = true");
        build.run("cargoBuildQa", X86_DEVICE, "-Pagp=8.0");
        assertTrue(Files.exists(build.directory.resolve("rust/target/i686-linux-android/debug")));
    }

    @Test
    void missingNdkGetsTheSdkManagerCommand() throws IOException {
        app("android.ndkVersion = '27.1.2'");
        build.assertTaskFails("sdkmanager \"ndk;27.1.2\"", DEBUG);
    }

    @Test
    void ndkIsFoundOnceInstalledThoughAgp82Throws() throws IOException {
        Files.move(build.directory.resolve("sdk"), build.directory.resolve("gone"));
        build.assertTaskFails("sdkmanager \"ndk;" + NdkStandIn.VERSION + "\"", DEBUG, X86_DEVICE, "-Pagp=8.2");
        NdkStandIn.install(build, "");
        build.rerun(DEBUG, X86_DEVICE, "-Pagp=8.2");
        assertAbis("debug", "x86");
    }

    @Test
    void libraryWithSmallPagesIsRefused() throws IOException {
        NdkStandIn.install(build, "-Wl,-z,max-page-size=4096");
        for (String abi : List.of("arm64-v8a", "armeabi-v7a")) {
            String device = "-Pandroid.injected.build.abi=" + abi;
            expect("is aligned to 4096 bytes", build.runner(DEBUG, device).buildAndFail());
        }
    }

    @Test
    void missingTargetGetsTheRustupCommand() throws IOException {
        build.write("rust/src/lib.rs", "");
        build.write("rust/.cargo/config.toml", "build.rustflags = [\"--sysroot=empty\"]");
        build.assertTaskFails("rustup target add aarch64-linux-android armv7-linux-androideabi i686", DEBUG);
    }

    private void app(String settings) throws IOException {
        build.script(List.of(APPLICATION, FERROBINDER), settings);
    }

    private void assertAbis(String variant, String... abis) throws IOException {
        assertEquals(
                Stream.of(abis).map(abi -> abi + "/libmy_service.so").toList(),
                build.filesIn("build/merged/" + variant + "/jniLibs"));
    }

    private String readElf(String variant, String abi) throws Exception {
        Process readelf = new ProcessBuilder("readelf", "-W", "--all", "--debug-dump=decodedline", "libmy_service.so")
                .directory(build.directory.resolve("build/merged/" + variant + "/jniLibs/" + abi).toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(readelf.getInputStream().readAllBytes(), UTF_8);
        assertEquals(0, readelf.waitFor(), output);
        return output;
    }

    private static void assertMatches(String pattern, String text) {
        assertTrue(text.matches("(?s).*" + pattern + ".*"), () -> "No `" + pattern + "` in:\n" + text);
    }
}
