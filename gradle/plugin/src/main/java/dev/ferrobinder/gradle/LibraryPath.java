package dev.ferrobinder.gradle;

import java.io.File;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.gradle.api.Action;
import org.gradle.api.Task;
import org.gradle.api.file.Directory;
import org.gradle.api.provider.Provider;
import org.gradle.api.tasks.PathSensitivity;
import org.gradle.api.tasks.testing.Test;
import org.gradle.process.CommandLineArgumentProvider;

/**
 * Puts the library ahead of a test JVM's own {@code java.library.path}.
 *
 * <p>It reads that path only as the JVM starts, since AGP sets it inside the task's action.
 */
record LibraryPath(Test test, File libraries) implements CommandLineArgumentProvider {
    private static final String PROPERTY = "java.library.path";
    private static final String OPTION = "-D" + PROPERTY + "=";

    /** Also makes the library an input, so that a change in Rust reruns the tests. */
    static void prepend(Test test, Provider<Directory> libraries) {
        test.getInputs().dir(libraries)
                .withPropertyName("ferrobinderLibraries")
                .withPathSensitivity(PathSensitivity.RELATIVE);
        test.doFirst(new AddLast(libraries));
    }

    /** Of the providers that set a property, the last wins. */
    private static final class AddLast implements Action<Task> {
        private final Provider<Directory> libraries;

        AddLast(Provider<Directory> libraries) {
            this.libraries = libraries;
        }

        @Override
        public void execute(Task task) {
            Test test = (Test) task;
            test.getJvmArgumentProviders().add(new LibraryPath(test, libraries.get().getAsFile()));
        }
    }

    @Override
    public Iterable<String> asArguments() {
        List<String> chosen = chosenPaths();
        Stream<String> rest = chosen.isEmpty() ? defaultPaths() : chosen.stream();
        return List.of(Stream.concat(Stream.of(libraries.getPath()), rest)
                .distinct()
                .collect(Collectors.joining(File.pathSeparator, OPTION, "")));
    }

    private List<String> chosenPaths() {
        Stream<String> provided = test.getJvmArgumentProviders().stream()
                .filter(provider -> !(provider instanceof LibraryPath))
                .flatMap(provider -> StreamSupport.stream(provider.asArguments().spliterator(), false));
        Stream<String> inOptions = Stream.concat(provided, Stream.ofNullable(test.getJvmArgs()).flatMap(List::stream))
                .filter(option -> option.startsWith(OPTION))
                .map(option -> option.substring(OPTION.length()));
        Stream<String> inProperty = Stream.ofNullable(test.getSystemProperties().get(PROPERTY)).map(String::valueOf);
        return Stream.concat(inOptions, inProperty).toList();
    }

    /** What the JVM would have chosen for itself. */
    private Stream<String> defaultPaths() {
        return Stream.of(test.getEnvironment().get("LD_LIBRARY_PATH"), System.getProperty(PROPERTY))
                .filter(Objects::nonNull)
                .map(String::valueOf);
    }
}
