package dev.ferrobinder.conventions;

import java.util.Set;
import org.gradle.api.Plugin;
import org.gradle.api.Project;
import ru.vyarus.gradle.plugin.animalsniffer.AnimalSniffer;
import ru.vyarus.gradle.plugin.animalsniffer.AnimalSnifferExtension;

/** Holds a jar that ships in an app to the public API of Android 5.0. */
public final class Api21Plugin implements Plugin<Project> {
    @Override
    public void apply(Project project) {
        project.getPluginManager().apply("ru.vyarus.animalsniffer");
        project.getDependencies().add("signature", Catalog.library(project, "android-api21") + "@signature");

        AnimalSnifferExtension sniffer = project.getExtensions().getByType(AnimalSnifferExtension.class);
        sniffer.setDefaultTargets(Set.of("main"));
        sniffer.setAnnotation("dev.ferrobinder.NewerApi");
        // A dependency's classes count as present, and the compiler's class path has every later API.
        project.getTasks().withType(AnimalSniffer.class).configureEach(task ->
                task.setClasspath(project.getConfigurations().getByName("runtimeClasspath")));
    }
}
