package dev.ferrobinder.gradle;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleDescriptor.Version;
import java.nio.file.Files;
import java.util.Comparator;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Stream;
import org.gradle.api.GradleException;

/**
 * Finds the NDK: where AGP said it is, or else where AGP looks, in the same order.
 *
 * <p>The configuration cache keeps only these clues, any of which but {@code localProperties} may be
 * null. The search itself runs in each build, so it finds an NDK that was installed since.
 */
final class NdkSearch {
    /** AGP 9's default, for a module that cannot name a version. */
    private static final String SUGGESTED_VERSION = "28.2.13676358";

    // Not a record, which the configuration cache of early Gradle 8 cannot store.
    private final File agpAnswer;
    private final File ndkPath;
    private final File localProperties;
    private final File sdk;
    private final String version;

    NdkSearch(File agpAnswer, File ndkPath, File localProperties, File sdk, String version) {
        this.agpAnswer = agpAnswer;
        this.ndkPath = ndkPath;
        this.localProperties = localProperties;
        this.sdk = sdk;
        this.version = version;
    }

    File find() {
        return Optional.ofNullable(agpAnswer)
                .filter(NdkSearch::isNdk)
                .or(() -> Optional.ofNullable(ndkPath).map(folder -> named("android.ndkPath", folder)))
                .or(() -> property(localProperties, "ndk.dir")
                        .map(path -> named("ndk.dir in " + localProperties, new File(path))))
                .or(this::inSdk)
                .orElseThrow(this::missing);
    }

    private static File named(String setting, File folder) {
        if (!isNdk(folder)) {
            throw new GradleException(setting + " is " + folder + ", which holds no NDK.");
        }
        return folder;
    }

    private Optional<File> inSdk() {
        if (sdk == null) {
            return Optional.empty();
        }
        File[] sideBySide = Optional.ofNullable(new File(sdk, "ndk").listFiles()).orElse(new File[0]);
        return Stream.concat(Stream.of(sideBySide), Stream.of(new File(sdk, "ndk-bundle")))
                .filter(NdkSearch::isNdk)
                .filter(folder -> version == null || revision(folder).get().equals(withoutPreview(version)))
                .max(Comparator.comparing(folder -> Version.parse(revision(folder).get())));
    }

    private GradleException missing() {
        String ndk = version == null ? "No NDK is" : "The NDK " + version + " is not";
        String packageVersion = version == null ? SUGGESTED_VERSION : withoutPreview(version);
        return new GradleException(ndk + " installed" + (sdk == null ? "" : " in " + sdk)
                + ". Run:\n\n    sdkmanager \"ndk;" + packageVersion + "\"\n");
    }

    private static boolean isNdk(File folder) {
        return revision(folder).isPresent();
    }

    private static Optional<String> revision(File folder) {
        return property(new File(folder, "source.properties"), "Pkg.Revision")
                .map(NdkSearch::withoutPreview)
                .filter(revision -> revision.matches("\\d+(\\.\\d+)*"));
    }

    private static String withoutPreview(String revision) {
        return revision.strip().split("[ -]", 2)[0];
    }

    private static Optional<String> property(File file, String name) {
        if (!file.isFile()) {
            return Optional.empty();
        }
        var properties = new Properties();
        try (InputStream input = Files.newInputStream(file.toPath())) {
            properties.load(input);
        } catch (IOException | IllegalArgumentException e) {
            throw new GradleException("Cannot read " + file + ".", e);
        }
        return Optional.ofNullable(properties.getProperty(name)).filter(value -> !value.isBlank());
    }
}
