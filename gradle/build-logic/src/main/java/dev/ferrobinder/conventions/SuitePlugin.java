package dev.ferrobinder.conventions;

import java.util.List;
import org.gradle.api.Plugin;
import org.gradle.api.Project;
import org.gradle.api.file.SourceDirectorySet;
import org.gradle.api.tasks.SourceSet;
import org.gradle.api.tasks.SourceSetContainer;

/** A folder with {@code aidl}, {@code java}, {@code kotlin} and {@code rust} side by side, on the real framework. */
public final class SuitePlugin implements Plugin<Project> {
    @Override
    public void apply(Project project) {
        project.getPluginManager().apply(CheckedPlugin.class);
        project.getDependencies().add("implementation", project.project(":ferrobinder-testing"));
        project.getExtensions().getExtraProperties().set("nativeDirectory", CheckedPlugin.nativeDirectory(project));
        project.getExtensions().add("aidl", new Aidl(project));

        SourceSetContainer sourceSets = project.getExtensions().getByType(SourceSetContainer.class);
        SourceSet tests = sourceSets.getByName("test");
        tests.getJava().setSrcDirs(List.of("java"));
        project.getPluginManager().withPlugin("org.jetbrains.kotlin.jvm", unused ->
                ((SourceDirectorySet) tests.getExtensions().getByName("kotlin")).srcDir("kotlin"));

        ClassPathFile.register(project, "main", sourceSets.getByName("main").getRuntimeClasspath());
    }
}
