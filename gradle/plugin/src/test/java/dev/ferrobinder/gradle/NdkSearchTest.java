package dev.ferrobinder.gradle;

import static dev.ferrobinder.gradle.Failures.assertFails;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NdkSearchTest {
    private static final String VERSION = "27.1.2";

    @TempDir
    Path sdk;

    @Test
    void agpsAnswerComesBeforeNdkPathThenNdkDirThenTheSdk() throws IOException {
        File sideBySide = install("ndk/" + VERSION, VERSION);
        assertEquals(sideBySide, find(null, null, VERSION));

        File ndkDir = install("local", VERSION);
        Files.writeString(sdk.resolve("local.properties"), "ndk.dir=" + ndkDir);
        assertEquals(ndkDir, find(null, null, VERSION));

        File ndkPath = install("path", VERSION);
        assertEquals(ndkPath, find(null, ndkPath, VERSION));
        assertEquals(sideBySide, find(sideBySide, ndkPath, VERSION));
    }

    @Test
    void ndkThatIsGoneOrOfAnotherVersionGetsTheCommand() throws IOException {
        install("ndk/28.0.1", "28.0.1");
        install("ndk-bundle", "21.0.1");
        assertFails("sdkmanager \"ndk;27.1.2\"", () -> find(sdk.resolve("gone").toFile(), null, VERSION));
    }

    @Test
    void previewAndOldBundleAreFoundByTheirRevision() throws IOException {
        assertEquals(install("ndk-bundle", VERSION + "-beta1"), find(null, null, VERSION + " rc1"));
    }

    @Test
    void moduleThatNamesNoVersionGetsTheNewest() throws IOException {
        assertFails("No NDK is installed in " + sdk, () -> find(null, null, null));
        install("ndk/28.9.1", "28.9.1");
        install("ndk/broken", "?");
        assertEquals(install("ndk/28.10.1", "28.10.1"), find(null, null, null));
    }

    @Test
    void settingThatNamesNoNdkIsBlamed() throws IOException {
        install("ndk/" + VERSION, VERSION);
        assertFails("android.ndkPath is /none, which holds no NDK", () -> find(null, new File("/none"), VERSION));
        Files.writeString(sdk.resolve("local.properties"), "ndk.dir=/none");
        assertFails("local.properties is /none, which holds no NDK", () -> find(null, null, VERSION));
    }

    private File find(File agpAnswer, File ndkPath, String version) {
        File localProperties = sdk.resolve("local.properties").toFile();
        return new NdkSearch(agpAnswer, ndkPath, localProperties, sdk.toFile(), version).find();
    }

    private File install(String folder, String revision) throws IOException {
        Path ndk = Files.createDirectories(sdk.resolve(folder));
        Files.writeString(ndk.resolve("source.properties"), "Pkg.Revision = " + revision);
        return ndk.toFile();
    }
}
