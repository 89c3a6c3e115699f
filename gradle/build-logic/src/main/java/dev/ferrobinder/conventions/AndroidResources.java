package dev.ferrobinder.conventions;

import java.util.List;
import org.gradle.api.file.DirectoryProperty;
import org.gradle.api.file.RegularFileProperty;
import org.gradle.api.provider.Property;
import org.gradle.api.tasks.Input;
import org.gradle.api.tasks.InputDirectory;
import org.gradle.api.tasks.InputFile;
import org.gradle.api.tasks.PathSensitive;
import org.gradle.api.tasks.PathSensitivity;
import org.gradle.work.DisableCachingByDefault;

/**
 * Links an app's resources with aapt2, as the Android Gradle Plugin does. {@code R} goes to the
 * folder {@code java}, and the shrinker's rules to {@code manifest.pro}.
 */
@DisableCachingByDefault(because = "The program is quick")
public abstract class AndroidResources extends Generator {
    private static final String FRAMEWORK = "/usr/share/android-framework-res/framework-res.apk";

    @Input
    public abstract Property<String> getNamespace();

    @InputFile
    @PathSensitive(PathSensitivity.NONE)
    public abstract RegularFileProperty getManifest();

    @InputDirectory
    @PathSensitive(PathSensitivity.RELATIVE)
    public abstract DirectoryProperty getResources();

    @Override
    void generate() {
        String named = "<manifest package='" + getNamespace().get() + "' ";
        getFiles().copy(copy ->
                copy.from(getManifest()).into(getOutputDirectory()).filter(line -> line.replace("<manifest ", named)));
        exec(List.of("aapt2", "compile", "-o", "compiled.zip", "--dir", getResources().get()));
        exec(List.of(
                "aapt2", "link", "compiled.zip", "-o", "resources.apk", "-I", FRAMEWORK,
                "--manifest", "AndroidManifest.xml", "--min-sdk-version", "21",
                "--java", "java", "--proguard", "manifest.pro"));
    }
}
