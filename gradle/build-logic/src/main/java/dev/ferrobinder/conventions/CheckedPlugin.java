package dev.ferrobinder.conventions;

import java.io.File;
import java.util.List;
import java.util.concurrent.Callable;
import org.gradle.api.Plugin;
import org.gradle.api.Project;
import org.gradle.api.plugins.JavaPlugin;
import org.gradle.api.tasks.SourceSet;
import org.gradle.api.tasks.SourceSetContainer;
import org.gradle.api.tasks.compile.JavaCompile;
import org.gradle.api.tasks.testing.Test;
import org.gradle.api.tasks.testing.logging.TestExceptionFormat;
import org.jetbrains.kotlin.gradle.dsl.JvmTarget;
import org.jetbrains.kotlin.gradle.tasks.KotlinJvmCompile;

/** What every module shares: warnings are errors, and tests run under the JVM's checks of JNI. */
public final class CheckedPlugin implements Plugin<Project> {
    private static final int JAVA_RELEASE = 21;
    private static final String SUPPORT = ":tests:support";

    @Override
    public void apply(Project project) {
        project.getPluginManager().apply(JavaPlugin.class);
        lint(project);
        test(project);
    }

    /** Where cargo leaves the programs and libraries that tests use. */
    static File nativeDirectory(Project project) {
        return project.getRootProject().file(
                project.getProviders().gradleProperty("nativeDirectory").getOrElse("target/debug"));
    }

    private static void lint(Project project) {
        project.getTasks().withType(JavaCompile.class).configureEach(javac -> {
            javac.getOptions().getRelease().convention(JAVA_RELEASE);
            // android-all's classes carry annotations whose own classes it leaves out.
            javac.getOptions().getCompilerArgs().addAll(List.of("-Xlint:all,-classfile", "-Werror"));
        });
        project.getTasks().withType(KotlinJvmCompile.class).configureEach(kotlinc -> {
            kotlinc.getCompilerOptions().getJvmTarget().set(JvmTarget.fromTarget(String.valueOf(JAVA_RELEASE)));
            kotlinc.getCompilerOptions().getAllWarningsAsErrors().set(true);
        });
    }

    private static void test(Project project) {
        project.getDependencies().add("testImplementation", Catalog.library(project, "junit-jupiter"));
        project.getDependencies().add("testImplementation", Catalog.library(project, "junit-launcher"));
        if (!project.getPath().equals(SUPPORT)) {
            project.getDependencies().add("testImplementation", project.project(SUPPORT));
        }
        SourceSet tests = project.getExtensions().getByType(SourceSetContainer.class).getByName("test");
        ClassPathFile.register(project, "test", project.files((Callable<?>) tests::getRuntimeClasspath));

        String framework = project.getProviders().gradleProperty("androidAll").getOrNull();
        if (framework != null) {
            project.getConfigurations().named("testRuntimeClasspath", classPath ->
                    classPath.getResolutionStrategy().force("org.robolectric:android-all:" + framework));
        }

        project.getTasks().withType(Test.class).configureEach(test -> {
            test.useJUnitPlatform();
            test.getTestLogging().setExceptionFormat(TestExceptionFormat.FULL);
            // Gradle does not see what cargo has built.
            test.getOutputs().upToDateWhen(unused -> false);
        });
        project.getTasks().named("test", Test.class, test -> {
            // The other classes with tests need a binder driver.
            test.include("**/*Test.class");
            test.setMaxHeapSize("2g");
            test.jvmArgs("--enable-native-access=ALL-UNNAMED");
            test.systemProperty("java.library.path", nativeDirectory(project));
            test.systemProperty("native.directory", nativeDirectory(project));
            // In the environment, so that the JVMs which a test starts are checked too.
            test.environment("JAVA_TOOL_OPTIONS", "-Xcheck:jni -XX:+DisplayVMOutputToStderr");
            // HotSpot can crash on overflowing a stack that a Rust thread has used before.
            test.environment("GLIBC_TUNABLES", "glibc.pthread.stack_cache_size=0");
            test.environment("LD_PRELOAD", project.getProviders().gradleProperty("preload").getOrElse(""));
        });
    }
}
