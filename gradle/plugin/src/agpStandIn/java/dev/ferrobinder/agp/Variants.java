package dev.ferrobinder.agp;

import java.util.List;
import kotlin.Pair;
import org.gradle.api.file.RegularFile;
import org.gradle.api.provider.ListProperty;

/** What {@code onVariants} hands out. */
public final class Variants {
    static final AndroidVersion MIN_SDK = new AndroidVersion(24);

    private Variants() {}

    public record AndroidVersion(int getApiLevel) {}

    public record UnitTest(String getName) {}

    public record Early(
            String getName,
            String getBuildType,
            List<Pair<String, String>> getProductFlavors,
            AndroidVersion getMinSdkVersion,
            ListProperty<RegularFile> getProguardFiles,
            Sources getSources,
            UnitTest getUnitTest) {}

    public record Late(
            String getName,
            String getBuildType,
            List<Pair<String, String>> getProductFlavors,
            boolean getDebuggable,
            AndroidVersion getMinSdk,
            ListProperty<RegularFile> getProguardFiles,
            Sources getSources,
            UnitTest getUnitTest) {}
}
