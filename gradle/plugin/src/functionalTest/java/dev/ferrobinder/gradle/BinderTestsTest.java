package dev.ferrobinder.gradle;

import static dev.ferrobinder.gradle.Build.expect;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.gradle.testkit.runner.BuildResult;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The framework and {@code ferrobinder-testing} are real. Each test in the app asserts which framework it has. */
class BinderTestsTest extends OnEachGradle {
    private static final String JUNIT_4 = "dependencies { testImplementation 'junit:junit:4.13.2' }\n";
    private static final String JUNIT_PLATFORM = "tasks.withType(Test).configureEach { useJUnitPlatform() }\n";

    @BeforeEach
    void writeApp() throws IOException {
        writeTestingProject();
        build.write("src/mockable/java/android/os/Parcel.java", """
                package android.os;
                public class Parcel { public static Parcel obtain() { return null; } }
                """);
        for (String type : List.of("Context", "ContextWrapper")) {
            build.write(
                    "src/mockable/java/android/content/" + type + ".java",
                    "package android.content; public class " + type + " {}");
        }
        build.write("src/test/java/ServiceTest.java", """
                import dev.ferrobinder.testing.*;
                import org.junit.jupiter.api.*;

                @org.junit.jupiter.api.extension.ExtendWith(AndroidExtension.class)
                class ServiceTest {
                    @Test void hasTheRealFramework(TestContext context) {
                        System.loadLibrary("my_service");
                        Assertions.assertNotNull(android.os.Parcel.obtain());
                    }
                }
                """);
    }

    @Test
    void junit4TestsKeepTheMockableJarAndAgpsLibraryPath() throws IOException {
        writeMockedTest("org.junit.Test");
        app(JUNIT_4 + binderDependencies("binderTestImplementation"));
        BuildResult result = build.run("test");
        assertRan("testDebugUnitTest", "MockedTest");
        assertRan("binderTestDebug", "ServiceTest");
        assertFalse(result.getOutput().contains("runs no JUnit 4 test"), result.getOutput());

        Files.move(build.directory.resolve("build"), build.directory.resolve("gone"));
        build.rerun("test");
        assertRan("testDebugUnitTest", "MockedTest");
        assertRan("binderTestDebug", "ServiceTest");
    }

    @Test
    void appOnJunit5TellsThemApartByTag() throws IOException {
        writeMockedTest("org.junit.jupiter.api.Test");
        app(JUNIT_PLATFORM + junit5("testImplementation") + binderDependencies("binderTestImplementation")
                + "tasks.withType(Test).configureEach { testLogging.exceptionFormat = 'full' }");
        expect("give it @Tag(\"binder\")", build.runner("test", "--continue").buildAndFail());

        tagServiceTest();
        build.rerun("test", "--continue");
        assertRan("testDebugUnitTest", "MockedTest");
        assertRan("binderTestDebug", "ServiceTest");
    }

    @Test
    void unitTestsMayStayOnJava17() throws IOException {
        writeMockedTest("org.junit.jupiter.api.Test");
        tagServiceTest();
        app(JUNIT_PLATFORM + junit5("testImplementation") + binderDependencies("binderTestImplementation")
                + "java.toolchain.languageVersion = JavaLanguageVersion.of(17)");
        build.run("test");
        assertRan("testDebugUnitTest", "MockedTest");
        assertRan("binderTestDebug", "ServiceTest");
    }

    @Test
    void appMayHaveOnlyBinderTests() throws IOException {
        app(binderDependencies("binderTestImplementation"));
        // Gradle 8 warns that the unit test task found nothing.
        build.run("test", "--warning-mode=none");
        assertRan("binderTestDebug", "ServiceTest");
    }

    @Test
    void appThatRunsThemAsUnitTestsStillCanAndHearsOfItsIdleJunit4() throws IOException {
        app(JUNIT_4 + JUNIT_PLATFORM + binderDependencies("testImplementation"));
        expect("runs no JUnit 4 test", build.run("test"));
        assertRan("testDebugUnitTest", "ServiceTest");
    }

    private void tagServiceTest() throws IOException {
        Path source = build.directory.resolve("src/test/java/ServiceTest.java");
        Files.writeString(source, Files.readString(source).replace("class Service", "@Tag(\"binder\") class Service"));
    }

    private void app(String script) throws IOException {
        // Incremental compilation would first analyse every class of the framework.
        build.script(List.of(APPLICATION, FERROBINDER), "compileTestJava.options.incremental = false\n" + script);
    }

    private static String binderDependencies(String configuration) {
        return "dependencies { " + configuration + " project(':testing') }\n" + junit5(configuration);
    }

    private static String junit5(String configuration) {
        return """
                dependencies {
                    %1$s 'org.junit.jupiter:junit-jupiter:%2$s'
                    %1$s 'org.junit.platform:junit-platform-launcher'
                }
                """.formatted(configuration, System.getProperty("junit"));
    }

    /** The jar with its dependencies, as an app gets them. */
    private void writeTestingProject() throws IOException {
        Files.writeString(build.directory.resolve("settings.gradle"), "include 'testing'", StandardOpenOption.APPEND);
        build.write("testing/build.gradle", """
                plugins { id 'java-library' }
                java.sourceCompatibility = JavaVersion.VERSION_1_8
                dependencies {
                    api files('ferrobinder-testing.jar')
                    '%s'.split(',').each { api it }
                }
                """.formatted(System.getProperty("testing.dependencies")));
        Files.copy(
                build.directory.resolve(System.getProperty("testing.jar")),
                build.directory.resolve("testing/ferrobinder-testing.jar"));
    }

    private void writeMockedTest(String annotation) throws IOException {
        build.write("src/test/java/MockedTest.java", """
                public class MockedTest {
                    @%s public void hasTheMockableJar() {
                        assert android.os.Parcel.obtain() == null;
                        assert getClass().getResource("/android/os/Binder.class") == null;
                        assert System.getProperty("java.library.path").endsWith("src/test/jniLibs");
                        System.loadLibrary("my_service");
                    }
                }
                """.formatted(annotation));
    }

    private void assertRan(String task, String testClass) throws IOException {
        String results = "build/test-results/" + task;
        String file = "TEST-" + testClass + ".xml";
        assertEquals(List.of(file), build.filesIn(results).stream().filter(name -> name.endsWith(".xml")).toList());
        String report = Files.readString(build.directory.resolve(results).resolve(file));
        assertFalse(report.contains("<skipped"), report);
    }
}
