package dev.ferrobinder.gradle;

import java.util.Map;
import java.util.Set;
import org.gradle.api.Project;
import org.gradle.api.artifacts.Configuration;
import org.gradle.api.artifacts.Dependency;
import org.gradle.api.artifacts.ModuleDependency;
import org.gradle.api.attributes.Usage;
import org.gradle.api.file.FileCollection;
import org.gradle.api.provider.Provider;
import org.gradle.api.tasks.TaskProvider;
import org.gradle.api.tasks.testing.Test;
import org.gradle.api.tasks.testing.junitplatform.JUnitPlatformOptions;
import org.gradle.jvm.toolchain.JavaLanguageVersion;
import org.gradle.jvm.toolchain.JavaLauncher;
import org.gradle.jvm.toolchain.JavaToolchainService;

/**
 * Runs a variant's Binder tests in a task of their own.
 *
 * <p>They are compiled with its unit tests. But they need JUnit 5 and the real framework, where the
 * others may need JUnit 4 and the mockable jar, and a JVM can have only one of each.
 */
final class BinderTests {
    static final String CONFIGURATION = "binderTestImplementation";
    static final String TASK = "binderTest";

    private static final String TAG = "binder";
    private static final String FRAMEWORK = "android-all";
    private static final int FRAMEWORKS_JAVA = 21;
    private static final Set<String> UNIT_TEST_COMPILE_ONLY = Set.of("testCompileOnly", "androidHostTestCompileOnly");
    private static final Set<String> LIFECYCLE_TASKS = Set.of("test", "check");

    private final Project project;
    private final Configuration declared;
    private final Configuration libraries;

    BinderTests(Project project) {
        this.project = project;
        declared = project.getConfigurations().create(CONFIGURATION, configuration -> {
            configuration.setDescription("Dependencies of the tests that run on Android's real framework.");
            configuration.setCanBeConsumed(false);
            configuration.setCanBeResolved(false);
        });
        libraries = project.getConfigurations().create("binderTestRuntimeClasspath", configuration -> {
            configuration.extendsFrom(declared).setCanBeConsumed(false);
            configuration.getAttributes()
                    .attribute(Usage.USAGE_ATTRIBUTE, project.getObjects().named(Usage.class, Usage.JAVA_RUNTIME));
        });
        project.getConfigurations().configureEach(configuration -> {
            if (UNIT_TEST_COMPILE_ONLY.contains(configuration.getName())) {
                declared.getDependencies().all(dependency -> compileAgainst(dependency, configuration));
            }
        });
    }

    void addTo(Variant variant) {
        if (declared.getDependencies().isEmpty()) {
            return;
        }
        // By then AGP has registered the task, and the build script has chosen its test framework.
        variant.unitTestTask().ifPresent(name -> project.afterEvaluate(unused ->
                split(variant, project.getTasks().named(name, Test.class))));
    }

    /** Leaves out the framework, so that unit tests still compile against the SDK. */
    private static void compileAgainst(Dependency dependency, Configuration compileOnly) {
        if (!FRAMEWORK.equals(dependency.getName())) {
            compileOnly.getDependencies().add(dependency instanceof ModuleDependency module
                    ? module.copy().exclude(Map.of("module", FRAMEWORK))
                    : dependency);
        }
    }

    private void split(Variant variant, TaskProvider<Test> unitTests) {
        unitTests.configure(this::leaveOutBinderTests);
        var binderTests = project.getTasks().register(variant.taskName(TASK), Test.class, test -> {
            test.setGroup("verification");
            test.setDescription("Runs the " + variant.name() + " variant's tests of Binder services.");
            takeBinderTests(test, unitTests.get());
        });
        project.getTasks().configureEach(task -> {
            if (LIFECYCLE_TASKS.contains(task.getName())) {
                task.dependsOn(binderTests);
            }
        });
    }

    private void takeBinderTests(Test test, Test unitTests) {
        int version = Math.max(FRAMEWORKS_JAVA, Runtime.version().feature());
        Provider<JavaLauncher> newerJava = project.getExtensions().getByType(JavaToolchainService.class)
                .launcherFor(toolchain -> toolchain.getLanguageVersion().set(JavaLanguageVersion.of(version)));
        test.setTestClassesDirs(unitTests.getTestClassesDirs());
        test.setClasspath(libraries.plus(unitTests.getClasspath()));
        test.getJavaLauncher().convention(unitTests.getJavaLauncher().flatMap(own ->
                own.getMetadata().getLanguageVersion().canCompileOrRun(FRAMEWORKS_JAVA)
                        ? unitTests.getJavaLauncher()
                        : newerJava));
        test.jvmArgs("--enable-native-access=ALL-UNNAMED");
        test.useJUnitPlatform(options -> {
            options.excludeEngines("junit-vintage");
            if (unitTests.getOptions() instanceof JUnitPlatformOptions) {
                options.includeTags(TAG);
            }
        });
    }

    /** JUnit 4 does not see them. JUnit 5 must be told, and loads their classes to read the tag. */
    private void leaveOutBinderTests(Test unitTests) {
        if (unitTests.getOptions() instanceof JUnitPlatformOptions options) {
            options.excludeTags(TAG);
            FileCollection withoutFramework = libraries.filter(jar -> !jar.getName().startsWith(FRAMEWORK));
            unitTests.setClasspath(unitTests.getClasspath().plus(withoutFramework));
        }
        // Gradle 9 would fail a module that has only Binder tests.
        new ByName(unitTests).find("failOnNoDiscoveredTests")
                .ifPresent(property -> property.call("convention", false));
    }
}
