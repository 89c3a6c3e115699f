package dev.ferrobinder.gradle;

import static dev.ferrobinder.gradle.Build.JVM;
import static dev.ferrobinder.gradle.Build.MULTIPLATFORM;
import static dev.ferrobinder.gradle.Build.expect;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import org.gradle.testkit.runner.BuildResult;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The plugins for Kotlin/JVM and Multiplatform are JetBrains' own. */
class KotlinGenerationTest extends OnEachGradle {
    private static final String ON = "ferrobinder.generateKotlin = true\n";
    private static final String MULTIPLATFORM_LIBRARY = "com.android.kotlin.multiplatform.library";
    /** Kotlin makes a real Android target only for the real AGP. */
    private static final String ANDROID_TARGET = "kotlin.jvm('android')\n";

    /** Writes Kotlin as {@code ferrobinder_aidl} does, without the time that compiling that takes. */
    @BeforeEach
    void writeBuildScript() throws IOException {
        build.write("generated.txt", "class First");
        build.write("rust/build.rs", """
                use std::{env, fs, path::Path};

                fn main() {
                    println!("cargo::rerun-if-changed=../generated.txt");
                    env::var("FERROBINDER_KOTLIN").unwrap();
                    let folder = Path::new(&env::var("OUT_DIR").unwrap()).join("ferrobinder-kotlin");
                    fs::create_dir_all(&folder).unwrap();
                    fs::copy("../generated.txt", folder.join("Generated.kt")).unwrap();
                }
                """);
    }

    @Test
    void jvmModuleCompilesAgainstItAndFollowsAChange() throws IOException {
        build.script(List.of(FERROBINDER, JVM), ON);
        build.write("src/main/kotlin/User.kt", "val used = First()");
        build.run("compileKotlin");
        build.write("generated.txt", "class Second");
        build.write("src/main/kotlin/User.kt", "val used = Second()");
        build.rerun("compileKotlin");
        assertEquals(List.of("Second.class", "UserKt.class"), classesIn("main"));
    }

    @Test
    void multiplatformLibraryGetsKotlinForAndroidAloneAndTheLibrary() throws IOException {
        build.script(List.of(MULTIPLATFORM, MULTIPLATFORM_LIBRARY, FERROBINDER), ANDROID_TARGET + ON);
        build.write("src/androidMain/kotlin/User.kt", "val used = First()");
        NdkStandIn.writeCrate(build);
        NdkStandIn.install(build, "");
        String[] arguments = {"compileKotlinAndroid", "mergeAndroidMainJniLibs", "-Pandroid.injected.build.abi=x86"};
        build.run(arguments);
        build.rerun(arguments);
        assertEquals(List.of("First.class", "UserKt.class"), classesIn("android/main"));
        assertEquals(List.of("x86/libmy_service.so"), build.filesIn("build/merged/androidMain/jniLibs"));
    }

    @Test
    void earlyMultiplatformLibraryPluginGetsKotlinAndAWarning() throws IOException {
        build.script(List.of(MULTIPLATFORM, MULTIPLATFORM_LIBRARY, FERROBINDER), ANDROID_TARGET + ON);
        BuildResult plan = build.run("compileKotlinAndroid", "--dry-run", "-Pagp=8.2");
        expect(":generateAidlKotlin SKIPPED", plan);
        expect("packages no native library in root project 'app'", plan);
    }

    @Test
    void variantsOfAMultiplatformModuleShareOneTask() throws IOException {
        build.script(List.of(MULTIPLATFORM, MULTIPLATFORM_LIBRARY, FERROBINDER), ANDROID_TARGET + ON);
        expect(":generateAidlKotlin SKIPPED", build.run("generateAidlKotlinAndroidMain", "--dry-run"));
    }

    @Test
    void lintOfAMultiplatformModuleWaitsForIt() throws IOException {
        String lint = "tasks.register('lintAnalyzeAndroidMain')\n";
        build.script(List.of(MULTIPLATFORM, MULTIPLATFORM_LIBRARY, FERROBINDER), ANDROID_TARGET + ON + lint);
        expect(":generateAidlKotlin SKIPPED", build.run("lintAnalyzeAndroidMain", "--dry-run"));
    }

    @Test
    void variantGetsKotlinForTheTraitAndTheAidlOfTheSamplesCrate() throws IOException {
        build.script(List.of(APPLICATION, FERROBINDER), ON + "ferrobinder.crateDirectory = file(property('crate'))");
        build.run("mergeDebugKotlin", "-Pcrate=" + System.getProperty("sample.crate"));
        assertEquals(
                Stream.of("Note", "Notes", "NotesError", "kt/ICalc", "kt/ICalcListener", "kt/Progress")
                        .map("dev/ferrobinder/sample/%s.kt"::formatted)
                        .toList(),
                build.filesIn("build/merged/debug/kotlin"));
    }

    @Test
    void kotlinFollowsTheOptionsForNullOfTheRealBuilder() throws IOException {
        build.script(List.of(FERROBINDER, APPLICATION), ON);
        build.useRealCompiler();
        build.write("rust/IPrinter.aidl", "package shop; interface IPrinter { void print(String text, String font); }");
        assertSignature("print(text: String, font: String?)", "nullable(\"shop.IPrinter.print.font\")");
        assertSignature("print(text: String?, font: String?)", "nulls(ferrobinder_aidl::Nulls::Java)");
    }

    @Test
    void jetBrainsAndroidPluginGetsItAmongTheJava() throws IOException {
        build.script(List.of(FERROBINDER, APPLICATION, "org.jetbrains.kotlin.android"), ON);
        build.run("mergeDebugJava", "-Pagp=8.0");
        assertEquals(List.of("Generated.kt"), build.filesIn("build/merged/debug/java"));
    }

    @Test
    void kotlinIsOffByDefault() throws IOException {
        build.script(List.of(APPLICATION, FERROBINDER), "");
        assertNull(build.run("mergeDebugKotlin").task(":generateAidlKotlinDebug"));
        build.script(List.of(JVM, FERROBINDER), "");
        assertNull(build.run("compileKotlin").task(":generateAidlKotlin"));
    }

    @Test
    void moduleThatWouldIgnoreItIsRefused() throws IOException {
        assertRefused("compiles no Kotlin", List.of("java", FERROBINDER), ON);
        assertRefused("compiles no Kotlin", List.of(APPLICATION, FERROBINDER), ON);
        assertRefused("has no Android target", List.of(MULTIPLATFORM, FERROBINDER), "kotlin.jvm()\n" + ON);
        assertRefused("'generateKotlin' is final", List.of(APPLICATION, FERROBINDER), "afterEvaluate { " + ON + "}");
    }

    @Test
    void crateThatCompilesNoAidlIsToldWhatToCall() throws IOException {
        build.script(List.of(APPLICATION, FERROBINDER), ON);
        Files.delete(build.directory.resolve("rust/build.rs"));
        build.assertTaskFails("Builder::generate", "generateAidlKotlinDebug");
    }

    private void assertSignature(String signature, String option) throws IOException {
        build.write("rust/build.rs", """
                fn main() -> Result<(), ferrobinder_aidl::Error> {
                    ferrobinder_aidl::Builder::new().source("IPrinter.aidl").%s.generate()
                }
                """.formatted(option));
        build.runner("mergeDebugKotlin").build();
        String kotlin = Files.readString(build.directory.resolve("build/merged/debug/kotlin/shop/kt/IPrinter.kt"));
        assertTrue(kotlin.contains(signature), kotlin);
    }

    private void assertRefused(String reason, List<String> plugins, String script) throws IOException {
        build.script(plugins, script);
        expect(reason, build.runner("help", "-Pagp=8.2").buildAndFail());
    }

    private List<String> classesIn(String folder) throws IOException {
        List<String> files = build.filesIn("build/classes/kotlin/" + folder);
        return files.stream().filter(file -> file.endsWith(".class")).toList();
    }
}
