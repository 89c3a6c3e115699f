package dev.ferrobinder.gradle;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import javax.inject.Inject;
import org.gradle.api.GradleException;
import org.gradle.api.file.RegularFileProperty;
import org.gradle.api.provider.ListProperty;
import org.gradle.api.provider.Property;
import org.gradle.api.provider.SetProperty;
import org.gradle.api.tasks.Input;
import org.gradle.api.tasks.Internal;
import org.gradle.api.tasks.OutputFile;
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

    /** For the parcelables that Rust names, which a shrinker takes for unused. */
    @OutputFile
    public abstract RegularFileProperty getKeepRules();

    @TaskAction
    public void run() throws IOException {
        var choice = new AbiChoice(
                getAbis().get(), getAbiFilters().get(), getSplitAbis().get(), getDeviceAbis().get());
        List<Abi> abis = choice.choose(getLogger()::warn);
        Ndk ndk = new Ndk(getNdkSearch().get().find().toPath(), Host.current());
        String fileName = "lib" + libraryName() + ".so";

        Map<String, File> libraries = new LinkedHashMap<>();
        Set<String> rules = new TreeSet<>();
        for (Abi abi : abis) {
            getLogger().lifecycle("Building {} for {} ({} of {})",
                    fileName, abi.androidName, libraries.size() + 1, abis.size());
            Invocation invocation = ndk.invocation(abi, getMinSdk().get(), getRelease().get(), fileName);
            String messages = compileOrAdvise(invocation, abis);
            rules.addAll(keepRulesIn(messages));
            File library = libraryIn(messages);
            PageAlignment.check(library);
            libraries.put(abi.androidName, library);
        }
        publish(libraries);
        Files.write(getKeepRules().get().getAsFile().toPath(), rules);
    }

    /** {@code Builder::generate} leaves them in the {@code OUT_DIR} of each crate that calls it. */
    private static List<String> keepRulesIn(String messages) throws IOException {
        List<String> rules = new ArrayList<>();
        for (File output : CargoMessages.scriptOutputs(messages)) {
            File file = new File(output, "ferrobinder.pro");
            if (file.isFile()) {
                rules.addAll(Files.readAllLines(file.toPath()));
            }
        }
        return rules;
    }

    private String compileOrAdvise(Invocation invocation, List<Abi> abis) {
        try {
            return compile(invocation);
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
