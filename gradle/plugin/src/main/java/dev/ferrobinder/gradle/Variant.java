package dev.ferrobinder.gradle;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import kotlin.jvm.functions.Function1;
import org.gradle.api.file.DirectoryProperty;
import org.gradle.api.file.RegularFile;
import org.gradle.api.provider.Provider;
import org.gradle.api.tasks.TaskProvider;

/** A {@code com.android.build.api.variant.Variant}, of AGP 8 or 9. */
record Variant(Agp agp, ByName variant) {
    String name() {
        return variant.get("name").text();
    }

    String taskName(String prefix) {
        return prefix + capitalized(name());
    }

    int minSdk() {
        return variant.find("minSdk").orElseGet(() -> variant.get("minSdkVersion")).get("apiLevel").as(Integer.class);
    }

    /** Early releases of AGP 8 tell only the build type. */
    boolean isDebuggable() {
        return variant.find("debuggable")
                .or(() -> agp.android().map(android -> buildType(android).get("debuggable")))
                .map(debuggable -> debuggable.as(Boolean.class))
                .orElse(false);
    }

    /**
     * Adds up {@code ndk.abiFilters} as AGP does, which shows the sum only to CMake and ndk-build.
     * It ignores a dynamic feature's.
     */
    List<String> abiFilters() {
        if (agp.project().getPluginManager().hasPlugin(Agp.DYNAMIC_FEATURE)) {
            return List.of();
        }
        return agp.android().stream()
                .flatMap(android -> dimensions(android).stream())
                .flatMap(dimension -> dimension.get("ndk").get("abiFilters").elements().stream())
                .map(ByName::text)
                .distinct()
                .toList();
    }

    /** Returns nothing if the variant has no unit tests. */
    Optional<String> unitTestTask() {
        return variant.find("unitTest").map(tests -> "test" + capitalized(tests.get("name").text()));
    }

    boolean takesSources(String kind) {
        return variant.find("sources").flatMap(sources -> sources.find(kind)).isPresent();
    }

    /** AGP chooses the task's output folder, and runs the task before it reads that. */
    void addSources(String kind, TaskProvider<? extends CargoBuild> task) {
        Function1<CargoBuild, DirectoryProperty> output = CargoBuild::getOutputDirectory;
        variant.get("sources").get(kind).call("addGeneratedSourceDirectory", task, output);
    }

    /** For this module's shrinker and, from AGP 9, that of an app which uses this library. */
    void addKeepRules(Provider<RegularFile> rules) {
        for (String list : List.of("proguardFiles", "consumerProguardFiles")) {
            variant.find(list).ifPresent(files -> files.call("add", rules));
        }
    }

    private List<ByName> dimensions(ByName android) {
        List<ByName> dimensions = new ArrayList<>(List.of(android.get("defaultConfig"), buildType(android)));
        for (ByName dimensionAndFlavor : variant.get("productFlavors").elements()) {
            dimensions.add(android.get("productFlavors").call("getByName", dimensionAndFlavor.get("second").text()));
        }
        return dimensions;
    }

    private ByName buildType(ByName android) {
        return android.get("buildTypes").call("getByName", variant.get("buildType").text());
    }

    private static String capitalized(String name) {
        return Character.toUpperCase(name.charAt(0)) + name.substring(1);
    }
}
