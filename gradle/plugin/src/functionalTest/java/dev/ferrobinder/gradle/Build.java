package dev.ferrobinder.gradle;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.stream.Stream;
import org.gradle.testkit.runner.BuildResult;
import org.gradle.testkit.runner.GradleRunner;

/** A project with the plugin and a crate, in a folder whose name needs quoting. */
final class Build {
    static final String JVM = "org.jetbrains.kotlin.jvm";
    static final String MULTIPLATFORM = "org.jetbrains.kotlin.multiplatform";

    private static final List<String> DOWNLOADED = List.of(JVM, MULTIPLATFORM);

    final Path directory;
    private final File installation;

    Build(Path parent, File installation) throws IOException {
        this.installation = installation;
        directory = Files.createDirectory(parent.toRealPath().resolve("Ann's app $HOME"));
        write("settings.gradle", """
                pluginManagement.repositories.mavenCentral()
                dependencyResolutionManagement.repositories.mavenCentral()
                rootProject.name = 'app'
                """);
        writeDaemonSettings();
        writeManifest("my-service", "cdylib");
        write("rust/src/lib.rs", "");
    }

    void script(List<String> plugins, String body) throws IOException {
        var script = new StringBuilder("plugins {\n");
        for (String id : plugins) {
            String version = DOWNLOADED.contains(id) ? " version '" + System.getProperty("kotlin") + "'" : "";
            script.append("id '").append(id).append("'").append(version).append("\n");
        }
        write("build.gradle", script + "}\n" + body);
    }

    void writeManifest(String name, String crateType) throws IOException {
        write("rust/Cargo.toml", """
                [package]
                name = "%s"
                edition = "2024"

                [lib]
                crate-type = ["%s"]

                [profile.release]
                strip = true

                [workspace]
                """.formatted(name, crateType));
    }

    /** Gives the build script {@code ferrobinder_aidl}, which is compiled once for all such builds. */
    void useRealCompiler() throws IOException {
        Path checkout = Path.of(System.getProperty("checkout"));
        String manifest = Files.readString(directory.resolve("rust/Cargo.toml"));
        String dependency = "[build-dependencies]\nferrobinder-aidl.path = \"%s\"\n";
        write("rust/Cargo.toml", manifest + dependency.formatted(checkout.resolve("rust/ferrobinder-aidl")));
        write("rust/.cargo/config.toml", "build.target-dir = \"%s\"".formatted(checkout.resolve("target")));
        Files.copy(checkout.resolve("Cargo.lock"), directory.resolve("rust/Cargo.lock"));
    }

    Path write(String path, String text) throws IOException {
        Path file = directory.resolve(path);
        Files.createDirectories(file.getParent());
        return Files.writeString(file, text);
    }

    Path writeProgram(String path, String commands) throws IOException {
        Path program = write(path, "#!/bin/sh\n" + commands + "\n");
        assertTrue(program.toFile().setExecutable(true));
        return program;
    }

    /** Configures the build, and stores that in the configuration cache. */
    BuildResult run(String... arguments) {
        return expect("Configuration cache entry stored", runner(arguments).build());
    }

    /** Runs an earlier build again, from the configuration cache. */
    BuildResult rerun(String... arguments) {
        return expect("Configuration cache entry reused", runner(arguments).build());
    }

    /** The advice must survive the configuration cache. */
    void assertTaskFails(String advice, String... arguments) {
        expect(advice, runner(arguments).buildAndFail());
        expect(advice, expect("Configuration cache entry reused", runner(arguments).buildAndFail()));
    }

    GradleRunner runner(String... arguments) {
        List<String> all = new ArrayList<>(List.of(arguments));
        all.add("--configuration-cache");
        return GradleRunner.create()
                .withGradleInstallation(installation)
                .withTestKitDir(new File(System.getProperty("testKit.directory")))
                .withProjectDir(directory.toFile())
                .withPluginClasspath()
                .withArguments(all);
    }

    List<String> filesIn(String folder) throws IOException {
        Path root = directory.resolve(folder);
        try (Stream<Path> paths = Files.walk(root)) {
            return paths.filter(Files::isRegularFile).map(path -> root.relativize(path).toString()).sorted().toList();
        }
    }

    static BuildResult expect(String text, BuildResult result) {
        assertTrue(result.getOutput().contains(text), () -> "No `" + text + "` in:\n" + result.getOutput());
        return result;
    }

    /** The same for every build, so that each Gradle needs one daemon. */
    private void writeDaemonSettings() throws IOException {
        String trustStore = System.getProperty("javax.net.ssl.trustStore");
        var settings = new Properties();
        settings.setProperty("org.gradle.java.home", System.getProperty("testKit.jdk"));
        settings.setProperty("org.gradle.jvmargs",
                "-Xmx1g -XX:MaxMetaspaceSize=1g -XX:TieredStopAtLevel=1 -XX:ReservedCodeCacheSize=240m -XX:+UseSerialGC"
                        + (trustStore == null ? "" : " -Djavax.net.ssl.trustStore=" + trustStore));
        settings.setProperty("org.gradle.warning.mode", "fail");
        settings.setProperty("org.gradle.vfs.watch", "false");
        settings.setProperty("kotlin.compiler.execution.strategy", "in-process");
        try (Writer file = Files.newBufferedWriter(directory.resolve("gradle.properties"))) {
            settings.store(file, null);
        }
    }
}
