package dev.ferrobinder.conventions;

import org.gradle.api.Project;
import org.gradle.api.artifacts.MinimalExternalModuleDependency;
import org.gradle.api.artifacts.VersionCatalog;
import org.gradle.api.artifacts.VersionCatalogsExtension;

/** {@code gradle/libs.versions.toml}. */
final class Catalog {
    private Catalog() {}

    static MinimalExternalModuleDependency library(Project project, String alias) {
        return of(project).findLibrary(alias).orElseThrow().get();
    }

    static String version(Project project, String alias) {
        return of(project).findVersion(alias).orElseThrow().getRequiredVersion();
    }

    /** A module has no catalog until its own script starts. */
    private static VersionCatalog of(Project project) {
        return project.getRootProject().getExtensions().getByType(VersionCatalogsExtension.class).named("libs");
    }
}
