package dev.ferrobinder.agp;

import kotlin.jvm.functions.Function1;
import org.gradle.api.Project;
import org.gradle.api.Task;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.file.DirectoryProperty;
import org.gradle.api.tasks.Sync;
import org.gradle.api.tasks.TaskProvider;

/** A variant's generated sources. A task such as {@code mergeDebugJniLibs} copies each kind to {@code build/merged}. */
public record Sources(Directories getJniLibs, Directories getJava, Directories getKotlin) {
    static Sources of(Project project, String variant) {
        return new Sources(
                merged(project, variant, "jniLibs"),
                merged(project, variant, "java"),
                merged(project, variant, "kotlin"));
    }

    private static Directories merged(Project project, String variant, String kind) {
        var directories = new Directories(project, kind, project.files());
        project.getTasks().register(AndroidPlugin.camelCase("merge", variant, kind), Sync.class, sync -> sync
                .from(directories.all())
                .into(project.getLayout().getBuildDirectory().dir("merged/" + variant + "/" + kind)));
        return directories;
    }

    public record Directories(Project project, String kind, ConfigurableFileCollection all) {
        public <T extends Task> void addGeneratedSourceDirectory(
                TaskProvider<T> task, Function1<? super T, ? extends DirectoryProperty> wiredWith) {
            task.configure(each -> wiredWith.invoke(each)
                    .set(project.getLayout().getBuildDirectory().dir("generated/" + kind + "/" + task.getName())));
            all.from(task.flatMap(wiredWith::invoke));
        }
    }
}
