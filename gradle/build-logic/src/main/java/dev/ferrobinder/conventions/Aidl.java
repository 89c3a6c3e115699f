package dev.ferrobinder.conventions;

import java.util.List;
import org.gradle.api.Project;
import org.gradle.api.file.Directory;
import org.gradle.api.file.FileCollection;
import org.gradle.api.provider.Provider;
import org.gradle.api.tasks.TaskProvider;
import org.gradle.api.tasks.compile.JavaCompile;

/** The {@code aidl} of a suite's build script. Paths start at the suite's folder. */
public final class Aidl {
    private final Project project;

    Aidl(Project project) {
        this.project = project;
    }

    /** Gives the suite the classes that Google's compiler makes of a folder, as an app has them. */
    public void java(String folder, String... declarations) {
        javaBy(List.of("aidl"), "", folder, declarations);
    }

    /** The same by another release of that compiler, or with options. Each call needs a name of its own. */
    public void javaBy(List<String> command, String name, String folder, String... declarations) {
        TaskProvider<GoogleAidl> generate = project.getTasks().register("aidlJava" + name, GoogleAidl.class, task -> {
            task.getCommand().set(command);
            task.getSourceDirectory().set(project.file(folder));
            task.getDeclarations().from((Object[]) declarations);
            task.getOutputDirectory().set(output("java" + name));
        });
        FileCollection libraries = project.getConfigurations().detachedConfiguration(
                project.getDependencies().create(project.project(":ferrobinder-runtime")),
                Catalog.library(project, "android-all"));
        // Apart from the suite's own code, which keeps every lint.
        String compileName = "compileAidlJava" + name;
        TaskProvider<JavaCompile> compile = project.getTasks().register(compileName, JavaCompile.class, task -> {
            task.source(generate);
            task.setClasspath(libraries);
            task.getDestinationDirectory().set(output("classes" + name));
            // The parcelables that the suite writes by hand are looked up there, and compiled with the suite.
            task.getOptions().setSourcepath(project.files("java"));
            task.getOptions().setCompilerArgs(List.of("-implicit:none", "-nowarn"));
            task.getOptions().setIncremental(false);
        });
        project.getDependencies().add(
                "implementation", project.files(compile.flatMap(JavaCompile::getDestinationDirectory)));
    }

    /** Returns a task whose output is the Kotlin that {@code ferrobinder aidl} makes of some files or folders. */
    public TaskProvider<KotlinAidl> kotlin(String name, List<String> sources, String... options) {
        String title = Character.toUpperCase(name.charAt(0)) + name.substring(1);
        return project.getTasks().register("aidlKotlin" + title, KotlinAidl.class, task -> {
            task.getCommand().from(CheckedPlugin.nativeDirectory(project).toPath().resolve("ferrobinder"));
            task.getSources().from(sources);
            task.getOptions().set(List.of(options));
            task.getOutputDirectory().set(output("kotlin-" + name));
        });
    }

    private Provider<Directory> output(String name) {
        return project.getLayout().getBuildDirectory().dir("aidl/" + name);
    }
}
