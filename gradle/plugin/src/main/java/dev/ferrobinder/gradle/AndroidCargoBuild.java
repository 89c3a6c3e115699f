package dev.ferrobinder.gradle;

import java.io.File;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javax.inject.Inject;
import org.gradle.api.GradleException;
import org.gradle.api.provider.ListProperty;
import org.gradle.api.provider.Property;
import org.gradle.api.provider.SetProperty;
import org.gradle.api.tasks.Input;
import org.gradle.api.tasks.Internal;
import org.gradle.api.tasks.TaskAction;
import org.gradle.work.DisableCachingByDefault;

/** Builds a variant's jniLibs folder: one library for each ABI. */
@DisableCachingByDefault(because = "Only cargo knows every input")
abstract class AndroidCargoBuild extends CargoBuild {
    @Inject
    public AndroidCargoBuild() {}

    @Input
    public abstract SetProperty<String> getAbis();

    @Input
    public abstract ListProperty<String> getAbiFilters();

    @Input
    public abstract ListProperty<String> getSplitAbis();

    @Input
    public abstract ListProperty<String> getDeviceAbis();

    @Input
    public abstract Property<Integer> getMinSdk();

    @Input
    public abstract Property<Boolean> getRelease();

    @Internal
    public abstract Property<NdkSearch> getNdkSearch();

    @TaskAction
    public void run() {
        var choice = new AbiChoice(
                getAbis().get(), getAbiFilters().get(), getSplitAbis().get(), getDeviceAbis().get());
        List<Abi> abis = choice.choose(getLogger()::warn);
        Ndk ndk = new Ndk(getNdkSearch().get().find().toPath(), Host.current());
        String fileName = "lib" + libraryName() + ".so";

        Map<String, File> libraries = new LinkedHashMap<>();
        for (Abi abi : abis) {
            getLogger().lifecycle("Building {} for {} ({} of {})",
                    fileName, abi.androidName, libraries.size() + 1, abis.size());
            File library = buildOrAdvise(ndk.invocation(abi, getMinSdk().get(), getRelease().get(), fileName), abis);
            PageAlignment.check(library);
            libraries.put(abi.androidName, library);
        }
        publish(libraries);
    }

    private File buildOrAdvise(Invocation invocation, List<Abi> abis) {
        try {
            return build(invocation);
        } catch (GradleException failure) {
            if (!failure.getMessage().contains("target may not be installed")) {
                throw failure;
            }
            // All of them, or the next build would stop at the next one.
            String targets = abis.stream().map(abi -> abi.rustTarget).collect(Collectors.joining(" "));
            throw new GradleException("Rust lacks a target for Android. In " + getCrateDirectory().get()
                    + ", run:\n\n    rustup target add " + targets + "\n", failure);
        }
    }
}
