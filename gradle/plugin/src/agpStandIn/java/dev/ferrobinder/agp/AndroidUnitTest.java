package dev.ferrobinder.agp;

import java.io.File;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.inject.Inject;
import org.gradle.api.Project;
import org.gradle.api.tasks.SourceSet;
import org.gradle.api.tasks.SourceSetContainer;
import org.gradle.api.tasks.TaskAction;
import org.gradle.api.tasks.testing.Test;

/** Runs {@code src/test/java}. The classes in {@code src/mockable/java} are the mockable jar. */
public abstract class AndroidUnitTest extends Test {
    private static final String LIBRARY_PATH = "java.library.path";

    @Inject
    public AndroidUnitTest() {}

    static void createSourceSets(Project project) {
        SourceSet mockable = sourceSets(project).create("mockable");
        sourceSets(project).create("test", tests -> {
            // The SDK is first for the compiler, and last for the JVM.
            tests.setCompileClasspath(mockable.getOutput().plus(tests.getCompileClasspath()));
            tests.setRuntimeClasspath(tests.getRuntimeClasspath().plus(mockable.getOutput()));
        });
    }

    static void register(Project project, Variants.UnitTest component) {
        SourceSet tests = sourceSets(project).getByName("test");
        String name = AndroidPlugin.camelCase("test", component.getName());
        project.getTasks().register(name, AndroidUnitTest.class, test -> {
            test.setTestClassesDirs(tests.getOutput().getClassesDirs());
            test.setClasspath(tests.getRuntimeClasspath());
        });
        project.getTasks().named("test", test -> test.dependsOn(name));
    }

    private static SourceSetContainer sourceSets(Project project) {
        return project.getExtensions().getByType(SourceSetContainer.class);
    }

    /** AGP adds the tests' own jniLibs only now. */
    @Override
    @TaskAction
    public void executeTests() {
        systemProperty(LIBRARY_PATH, Stream.of(
                        System.getProperty(LIBRARY_PATH), getSystemProperties().get(LIBRARY_PATH), "src/test/jniLibs")
                .filter(Objects::nonNull)
                .map(String::valueOf)
                .collect(Collectors.joining(File.pathSeparator)));
        super.executeTests();
    }
}
