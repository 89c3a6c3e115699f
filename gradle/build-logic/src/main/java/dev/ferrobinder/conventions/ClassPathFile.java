package dev.ferrobinder.conventions;

import java.io.IOException;
import java.nio.file.Files;
import org.gradle.api.DefaultTask;
import org.gradle.api.Project;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.file.FileCollection;
import org.gradle.api.file.RegularFileProperty;
import org.gradle.api.tasks.InputFiles;
import org.gradle.api.tasks.OutputFile;
import org.gradle.api.tasks.TaskAction;
import org.gradle.api.tasks.UntrackedTask;

/** Builds a class path and writes it down, so that xtask can run its programs, in a virtual machine too. */
@UntrackedTask(because = "Writing the file is quicker than checking the jars")
public abstract class ClassPathFile extends DefaultTask {
    /** Adds the task {@code NAMEClassPath}, which writes {@code build/class-paths/NAME}. */
    public static void register(Project project, String name, FileCollection classPath) {
        project.getTasks().register(name + "ClassPath", ClassPathFile.class, task -> {
            task.getClassPath().from(classPath);
            task.getFile().set(project.getLayout().getBuildDirectory().file("class-paths/" + name));
        });
    }

    @InputFiles
    public abstract ConfigurableFileCollection getClassPath();

    @OutputFile
    public abstract RegularFileProperty getFile();

    @TaskAction
    public void write() throws IOException {
        Files.writeString(getFile().get().getAsFile().toPath(), getClassPath().getAsPath());
    }
}
