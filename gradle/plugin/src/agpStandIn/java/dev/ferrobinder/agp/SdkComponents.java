package dev.ferrobinder.agp;

import java.io.File;
import org.gradle.api.InvalidUserDataException;
import org.gradle.api.Project;
import org.gradle.api.file.Directory;
import org.gradle.api.provider.Provider;

/** The SDK is the project's folder {@code sdk}. */
public record SdkComponents(Project project, Provider<String> ndkVersion, Provider<String> ndkPath) {
    public Provider<Directory> getSdkDirectory() {
        return project.getLayout().dir(project.provider(() -> project.file("sdk")));
    }

    public Provider<Directory> getNdkDirectory() {
        return project.getLayout().dir(project.provider(this::findNdk));
    }

    private File findNdk() {
        String path = Release.of(project) == Release.V8_2 ? ndkPath.get() : ndkPath.getOrNull();
        File ndk = project.file(path != null ? path : "sdk/ndk/" + ndkVersion.get());
        if (!ndk.isDirectory()) {
            throw new InvalidUserDataException("NDK is not installed");
        }
        return ndk;
    }
}
