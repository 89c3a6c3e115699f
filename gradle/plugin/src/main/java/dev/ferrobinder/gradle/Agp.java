package dev.ferrobinder.gradle;

import java.io.File;
import java.util.List;
import java.util.Optional;
import org.gradle.api.Action;
import org.gradle.api.Project;
import org.gradle.api.file.Directory;
import org.gradle.api.provider.Provider;

/** What the Android Gradle Plugin knows about a module. */
record Agp(Project project) {
    static final String DYNAMIC_FEATURE = "com.android.dynamic-feature";
    static final List<String> PLUGINS = List.of(
            "com.android.application",
            "com.android.library",
            DYNAMIC_FEATURE,
            "com.android.kotlin.multiplatform.library");

    /** Early releases of the Multiplatform library plugin do not. */
    boolean announcesVariants() {
        return components().hasMethod("onVariants");
    }

    void onVariants(Action<Variant> action) {
        Action<Object> callback = variant -> action.execute(new Variant(this, new ByName(variant)));
        components().call("onVariants", components().call("selector").call("all").value(), callback);
    }

    /** The {@code android} block, which the Multiplatform library plugin does not have. */
    Optional<ByName> android() {
        return Optional.ofNullable(project.getExtensions().findByName("android")).map(ByName::new);
    }

    /** The ABIs that get an APK of their own. */
    List<String> splitAbis() {
        return android()
                .flatMap(android -> android.find("splits"))
                .flatMap(splits -> splits.find("abiFilters"))
                .stream()
                .flatMap(abis -> abis.elements().stream())
                .map(ByName::text)
                .toList();
    }

    /** The ABIs of the device that Android Studio is about to run the app on, its favourite first. */
    List<String> deviceAbis() {
        String abis = project.getProviders().gradleProperty("android.injected.build.abi").getOrElse("").strip();
        String onlyThose = project.getProviders().gradleProperty("android.buildOnlyTargetAbi").getOrElse("true");
        return !abis.isEmpty() && Boolean.parseBoolean(onlyThose) ? List.of(abis.split("\\s*,\\s*")) : List.of();
    }

    NdkSearch ndkSearch() {
        return new NdkSearch(
                sdkComponent("ndkDirectory"),
                setting("ndkPath").map(project::file).orElse(null),
                new File(project.getRootDir(), "local.properties"),
                sdkComponent("sdkDirectory"),
                setting("ndkVersion").orElse(null));
    }

    private Optional<String> setting(String name) {
        return android().flatMap(android -> android.find(name)).map(ByName::text).filter(text -> !text.isBlank());
    }

    private File sdkComponent(String name) {
        try {
            Provider<?> directory = components().get("sdkComponents").get(name).as(Provider.class);
            return ((Directory) directory.get()).getAsFile();
        } catch (RuntimeException unknown) {
            // AGP throws for a missing NDK, and 8.2 also for any NDK that android.ndkPath does not name.
            return null;
        }
    }

    private ByName components() {
        return new ByName(project.getExtensions().getByName("androidComponents"));
    }
}
