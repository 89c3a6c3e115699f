package dev.ferrobinder.conventions;

import java.io.File;
import java.util.List;
import java.util.Set;
import kotlinx.validation.KotlinApiBuildTask;
import kotlinx.validation.KotlinApiCompareTask;
import org.gradle.api.Project;
import org.gradle.api.artifacts.Configuration;
import org.gradle.api.file.RegularFile;
import org.gradle.api.provider.Provider;
import org.gradle.api.tasks.Copy;
import org.gradle.api.tasks.bundling.Jar;

/**
 * {@code apiDump} writes a jar's public API to {@code api/}, and {@code apiCheck} compares the two.
 *
 * <p>The tasks are those of Kotlin's binary-compatibility validator. Its plugin would skip the
 * modules without Kotlin, and keep each dump in its module's folder.
 */
final class ApiDump {
    private ApiDump() {}

    static void register(Project project) {
        File promised = project.getRootProject().file("api/" + project.getName() + ".jar.txt");
        Configuration validator = project.getConfigurations().create("apiValidator");
        for (String library : List.of("asm-tree", "kotlin-metadata")) {
            validator.getDependencies().add(Catalog.library(project, library));
        }

        Provider<RegularFile> current = project.getTasks().register("apiBuild", KotlinApiBuildTask.class, task -> {
            task.getRuntimeClasspath().from(validator);
            task.getInputJar().set(project.getTasks().named("jar", Jar.class).flatMap(Jar::getArchiveFile));
            task.getIgnoredPackages().set(Set.of("dev.ferrobinder.testing.internal"));
            task.getOutputApiFile().set(project.getLayout().getBuildDirectory().file("api/" + promised.getName()));
        }).flatMap(KotlinApiBuildTask::getOutputApiFile);

        project.getTasks().register("apiCheck", KotlinApiCompareTask.class, task -> {
            task.getProjectApiFile().set(promised);
            task.getGeneratedApiFile().set(current);
        });
        project.getTasks().register("apiDump", Copy.class, task -> task.from(current).into(promised.getParentFile()));
    }
}
