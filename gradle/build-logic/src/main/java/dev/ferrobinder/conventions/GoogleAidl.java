package dev.ferrobinder.conventions;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import javax.inject.Inject;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.file.DirectoryProperty;
import org.gradle.api.model.ObjectFactory;
import org.gradle.api.provider.ListProperty;
import org.gradle.api.tasks.Input;
import org.gradle.api.tasks.InputDirectory;
import org.gradle.api.tasks.InputFiles;
import org.gradle.api.tasks.PathSensitive;
import org.gradle.api.tasks.PathSensitivity;
import org.gradle.work.DisableCachingByDefault;

/** Generates Java with Google's {@code aidl}. */
@DisableCachingByDefault(because = "The program is quick")
public abstract class GoogleAidl extends Generator {
    /** The program, with any options. */
    @Input
    public abstract ListProperty<String> getCommand();

    @InputDirectory
    @PathSensitive(PathSensitivity.RELATIVE)
    public abstract DirectoryProperty getSourceDirectory();

    /** Preprocessed files, which declare types from elsewhere. */
    @InputFiles
    @PathSensitive(PathSensitivity.NONE)
    public abstract ConfigurableFileCollection getDeclarations();

    @Override
    void generate() {
        File sources = getTemporaryDir();
        boolean isAndroid10 = getCommand().get().equals(List.of("aidl"));
        getFiles().sync(copy -> copy.from(getSourceDirectory())
                .into(sources)
                .filter(line -> isAndroid10 ? eraseItemTypes(line) : line));
        List<Object> words = new ArrayList<>(getCommand().get());
        words.addAll(List.of("--lang=java", "-o.", "-I" + sources));
        getDeclarations().forEach(file -> words.add("-p" + file));
        words.addAll(getObjects().fileTree().from(sources).getFiles());
        exec(words);
    }

    @Inject
    protected abstract ObjectFactory getObjects();

    /** Android 10's compiler has no generic parcelables. Java erases them anyway, and the wire is the same. */
    private static String eraseItemTypes(String line) {
        return line.replaceAll("\\bStream<[^>]*>", "Stream");
    }
}
