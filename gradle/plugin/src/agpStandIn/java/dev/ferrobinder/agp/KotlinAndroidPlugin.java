package dev.ferrobinder.agp;

import org.gradle.api.Plugin;
import org.gradle.api.Project;

/** Only the id of JetBrains' plugin for Android, which links against the real AGP. */
public final class KotlinAndroidPlugin implements Plugin<Project> {
    @Override
    public void apply(Project project) {}
}
