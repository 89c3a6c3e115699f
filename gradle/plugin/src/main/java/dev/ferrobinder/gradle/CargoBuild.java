package dev.ferrobinder.gradle;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.util.List;
import java.util.Map;
import javax.inject.Inject;
import org.gradle.api.DefaultTask;
import org.gradle.api.GradleException;
import org.gradle.api.file.DirectoryProperty;
import org.gradle.api.file.FileSystemOperations;
import org.gradle.api.provider.Property;
import org.gradle.api.tasks.Internal;
import org.gradle.api.tasks.OutputDirectory;
import org.gradle.process.ExecOperations;
import org.gradle.process.ExecResult;
import org.gradle.work.DisableCachingByDefault;

/** Runs cargo, and fills a folder with what it made. */
@DisableCachingByDefault(because = "Only cargo knows every input")
abstract class CargoBuild extends DefaultTask {
    @Internal
    public abstract DirectoryProperty getCrateDirectory();

    @Internal
    public abstract Property<String> getCargo();

    @Internal
    public abstract Property<Boolean> getGenerateKotlin();

    @OutputDirectory
    public abstract DirectoryProperty getOutputDirectory();

    @Inject
    protected abstract ExecOperations getProcesses();

    @Inject
    protected abstract FileSystemOperations getFiles();

    /** Returns the library that {@link #compile} has made. */
    final File libraryIn(String messages) {
        return CargoMessages.library(messages).orElseThrow(this::noLibrary);
    }

    /** Returns the name of the crate's library, with no prefix or extension, and builds nothing. */
    final String libraryName() {
        String metadata = cargo(List.of("metadata", "--no-deps", "--format-version=1"), Invocation.PLAIN);
        return CargoMessages.libraryName(metadata).orElseThrow(this::noLibrary);
    }

    /** Compiles the crate, and returns cargo's messages. */
    final String compile(Invocation invocation) {
        return cargo(List.of("rustc", "--lib", "--message-format=json-render-diagnostics"), invocation);
    }

    /** Leaves nothing in the output but these libraries, each in the subfolder that is its key. */
    final void publish(Map<String, File> libraries) {
        getFiles().sync(sync -> {
            sync.into(getOutputDirectory());
            libraries.forEach((folder, library) -> sync.from(library, file -> file.into(folder)));
        });
    }

    private String cargo(List<String> command, Invocation invocation) {
        File crate = getCrateDirectory().get().getAsFile();
        if (!manifest().isFile()) {
            throw new GradleException(
                    "There is no " + manifest() + ". Set ferrobinder.crateDirectory to the crate's folder.");
        }
        Host host = Host.current();
        Cargo cargo = getCargo().isPresent() ? Cargo.at(host, getCargo().get()) : Cargo.find(host);

        var messages = new ByteArrayOutputStream();
        var console = new CargoConsole(getLogger()::lifecycle);
        ExecResult result = getProcesses().exec(process -> {
            // The folder, not --manifest-path, selects rust-toolchain.toml and .cargo/config.toml.
            process.setWorkingDir(crate);
            process.commandLine(cargo.program()).args(command).args("--color=never").args(invocation.arguments());
            process.environment(cargo.environment()).environment(invocation.environment());
            // For every task, since cargo runs the build script again when the variable changes.
            if (getGenerateKotlin().get()) {
                process.environment(KotlinGeneration.VARIABLE, "1");
            }
            process.setStandardOutput(messages).setErrorOutput(console).setIgnoreExitValue(true);
        });

        String diagnostics = console.diagnostics();
        if (result.getExitValue() != 0) {
            throw new GradleException("cargo failed in " + crate + ":\n" + diagnostics);
        }
        if (!diagnostics.isEmpty()) {
            getLogger().warn(diagnostics);
        }
        return messages.toString(UTF_8);
    }

    private GradleException noLibrary() {
        return new GradleException("The crate makes no shared library. Add this to " + manifest()
                + ":\n\n[lib]\ncrate-type = [\"cdylib\"]");
    }

    private File manifest() {
        return getCrateDirectory().file("Cargo.toml").get().getAsFile();
    }
}
