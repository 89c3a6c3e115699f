package dev.ferrobinder.conventions;

import java.io.File;
import java.util.List;
import javax.inject.Inject;
import org.gradle.api.DefaultTask;
import org.gradle.api.file.DirectoryProperty;
import org.gradle.api.file.FileSystemOperations;
import org.gradle.api.tasks.OutputDirectory;
import org.gradle.api.tasks.TaskAction;
import org.gradle.process.ExecOperations;
import org.gradle.work.DisableCachingByDefault;

/** Fills a folder by running programs in it. Nothing is left of an earlier run. */
@DisableCachingByDefault(because = "The programs are quick")
public abstract class Generator extends DefaultTask {
    @OutputDirectory
    public abstract DirectoryProperty getOutputDirectory();

    @Inject
    protected abstract ExecOperations getProcesses();

    @Inject
    protected abstract FileSystemOperations getFiles();

    @TaskAction
    public void run() {
        File folder = getOutputDirectory().get().getAsFile();
        getFiles().delete(delete -> delete.delete((Object[]) folder.listFiles()));
        generate();
    }

    abstract void generate();

    final void exec(List<?> commandLine) {
        getProcesses().exec(process -> process.commandLine(commandLine).workingDir(getOutputDirectory()));
    }
}
