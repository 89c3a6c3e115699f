package dev.ferrobinder.agp;

import java.util.List;
import org.gradle.api.Plugin;
import org.gradle.api.Project;
import org.gradle.api.provider.Provider;

/** Has one variant, no {@code android} block and so no NDK settings. The build script adds the Kotlin target. */
public final class MultiplatformLibraryPlugin implements Plugin<Project> {
    private static final String VARIANT = "androidMain";

    @Override
    public void apply(Project project) {
        if (Release.of(project) != Release.V9_0) {
            project.getExtensions().add("androidComponents", new Object());
            return;
        }
        Provider<String> unset = project.getObjects().property(String.class);
        var components = new Components(new SdkComponents(project, unset, unset));
        project.getExtensions().add("androidComponents", components);
        Sources sources = Sources.of(project, VARIANT);
        project.afterEvaluate(unused -> components.announce(
                new Variants.Late(VARIANT, null, List.of(), false, Variants.MIN_SDK, null, sources, null)));
    }
}
