package dev.ferrobinder.conventions;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import org.gradle.api.GradleException;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.provider.ListProperty;
import org.gradle.api.tasks.Input;
import org.gradle.api.tasks.InputFiles;
import org.gradle.api.tasks.PathSensitive;
import org.gradle.api.tasks.PathSensitivity;
import org.gradle.work.DisableCachingByDefault;

/** Generates Kotlin with {@code ferrobinder aidl}. */
@DisableCachingByDefault(because = "The program is quick")
public abstract class KotlinAidl extends Generator {
    @InputFiles
    @PathSensitive(PathSensitivity.NONE)
    public abstract ConfigurableFileCollection getCommand();

    @InputFiles
    @PathSensitive(PathSensitivity.RELATIVE)
    public abstract ConfigurableFileCollection getSources();

    /** A crate's root stands for its modules too. */
    @InputFiles
    @PathSensitive(PathSensitivity.RELATIVE)
    public List<File> getCrates() {
        return getSources().getFiles().stream()
                .filter(file -> file.getName().endsWith(".rs"))
                .map(File::getParentFile)
                .toList();
    }

    @Input
    public abstract ListProperty<String> getOptions();

    @Override
    void generate() {
        File command = getCommand().getSingleFile();
        if (!command.isFile()) {
            throw new GradleException("There is no " + command + ". Run `cargo build` first.");
        }
        List<Object> words = new ArrayList<>(List.of(command, "aidl", "--lang=kotlin", "-o."));
        words.addAll(getOptions().get());
        words.addAll(getSources().getFiles());
        exec(words);
    }
}
