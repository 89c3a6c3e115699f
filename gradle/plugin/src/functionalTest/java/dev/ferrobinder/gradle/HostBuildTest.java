package dev.ferrobinder.gradle;

import static dev.ferrobinder.gradle.Build.expect;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gradle.testkit.runner.TaskOutcome;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class HostBuildTest extends OnEachGradle {
    private static final String TASK = "cargoBuildForHost";
    private static final String OUTPUT = "build/ferrobinder/" + TASK;

    @BeforeEach
    void createModule() throws IOException {
        build.script(List.of(FERROBINDER), "");
    }

    @Test
    void libraryFollowsAFileOutsideTheCrate() throws IOException {
        build.write("rust/src/lib.rs", "#[unsafe(no_mangle)] static TEXT: &str = include_str!(\"../../text\");");
        build.write("text", "the first text");
        build.run(TASK);
        build.write("text", "the second text");
        build.rerun(TASK);
        Path library = build.directory.resolve(OUTPUT).resolve("libmy_service.so");
        assertTrue(Files.readString(library, ISO_8859_1).contains("the second text"));
    }

    @Test
    void renamedCrateInAnotherTargetFolderLeavesNoOldLibrary() throws IOException {
        build.run(TASK);
        build.writeManifest("renamed", "cdylib");
        build.write("rust/.cargo/config.toml", "build.target-dir = \"../elsewhere\"");
        build.rerun(TASK);
        assertEquals(List.of("librenamed.so"), build.filesIn(OUTPUT));
    }

    @Test
    void testsLoadTheLibraryKeepEveryOtherPathAndRerunWhenRustChanges() throws IOException {
        build.script(List.of("java", FERROBINDER), """
                dependencies { testImplementation 'junit:junit:4.13.2' }
                test {
                    testLogging.showStandardStreams = true
                    doFirst { systemProperty 'java.library.path', '/late' }
                    jvmArgumentProviders.add({ ['-Djava.library.path=/provided'] } as CommandLineArgumentProvider)
                }
                """);
        build.write("src/test/java/LoadTest.java", """
                public class LoadTest {
                    @org.junit.Test public void loads() {
                        System.loadLibrary("my_service");
                        System.out.println(System.getProperty("java.library.path"));
                    }
                }
                """);
        expect(OUTPUT + ":/provided:/late", build.run("test"));
        assertEquals(TaskOutcome.UP_TO_DATE, build.rerun("test").task(":test").getOutcome());
        build.write("rust/src/lib.rs", "#[unsafe(no_mangle)] static CHANGED: u8 = 1;");
        expect(OUTPUT + ":/provided:/late", build.rerun("test"));
    }

    @Test
    void changeOfEnvironmentKeepsTheConfigurationCache() throws IOException {
        build.script(List.of("java", FERROBINDER), "");
        Map<String, String> environment = new HashMap<>(System.getenv());
        build.run("test");
        environment.put("UNRELATED", "1");
        expect("Configuration cache entry reused", build.runner("test").withEnvironment(environment).build());
    }

    @Test
    void chosenCargoRunsTheRustcBesideIt() throws IOException {
        build.writeProgram("tools/rustc", "echo 'the rustc beside cargo' >&2; exit 1");
        Path cargo = build.writeProgram("tools/cargo", "exec rustc");
        build.assertTaskFails("the rustc beside cargo", TASK, "-Pferrobinder.cargo=" + cargo);
    }

    @Test
    void compilerErrorIsInTheFailure() throws IOException {
        build.write("rust/src/lib.rs", "const N: i32 = \"text\";");
        build.assertTaskFails("mismatched types", TASK);
    }

    @Test
    void crateThatIsNoCdylibIsToldWhatToAdd() throws IOException {
        build.writeManifest("plain", "rlib");
        build.assertTaskFails("crate-type = [\"cdylib\"]", TASK);
    }

    @Test
    void missingCrateNamesTheSetting() throws IOException {
        Files.delete(build.directory.resolve("rust/Cargo.toml"));
        build.assertTaskFails("rust/Cargo.toml. Set ferrobinder.crateDirectory", TASK);
    }
}
