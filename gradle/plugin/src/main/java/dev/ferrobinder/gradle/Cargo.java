package dev.ferrobinder.gradle;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.gradle.api.GradleException;

/** The cargo program. An IDE that was started from the desktop often lacks it on its PATH. */
record Cargo(Host host, File program) {
    static final String PROPERTY = "ferrobinder.cargo";

    private static final List<String> HOMEBREW =
            List.of("/opt/homebrew/opt/rustup/bin", "/opt/homebrew/bin", "/usr/local/opt/rustup/bin", "/usr/local/bin");

    static Cargo at(Host host, String path) {
        File program = new File(path);
        if (!program.isAbsolute() || !program.isFile()) {
            throw new GradleException(
                    "The Gradle property " + PROPERTY + " is `" + path + "`, which is not the full path of a file.");
        }
        return new Cargo(host, program);
    }

    static Cargo find(Host host) {
        for (String folder : folders(host)) {
            File program = new File(folder, host.os().program("cargo"));
            if (program.isAbsolute() && program.isFile()) {
                return new Cargo(host, program);
            }
        }
        String install = host.os() == Host.Os.WINDOWS
                ? "winget install Rustlang.Rustup"
                : "curl --proto '=https' --tlsv1.2 -sSf https://sh.rustup.rs | sh";
        throw new GradleException("Found no cargo. Install Rust with:\n\n    " + install
                + "\n\nIf it is installed, set " + PROPERTY + " to its full path in ~/.gradle/gradle.properties.");
    }

    /** Makes cargo run the rustc that was installed with it, whichever other the PATH has. */
    Map<String, String> environment() {
        Optional<File> own = Stream.of(program, followLinks(program))
                .map(File::getParentFile)
                .filter(this::hasRustc)
                .findFirst();
        Optional<File> onPath = host.pathFolders().stream().map(File::new).filter(this::hasRustc).findFirst();
        if (own.isEmpty() || own.equals(onPath)) {
            return Map.of();
        }
        List<String> path = new ArrayList<>(host.pathFolders());
        path.add(0, own.get().getPath());
        return Map.of(host.pathVariable(), String.join(host.os().pathSeparator(), path));
    }

    private boolean hasRustc(File folder) {
        return new File(folder, host.os().program("rustc")).isFile();
    }

    private static File followLinks(File file) {
        try {
            return file.toPath().toRealPath().toFile();
        } catch (IOException e) {
            throw new GradleException("Cannot read " + file + ".", e);
        }
    }

    private static List<String> folders(Host host) {
        List<String> folders = new ArrayList<>(host.pathFolders());
        Path defaultHome = host.home().resolve(".cargo");
        folders.add(new File(host.environment().getOrDefault("CARGO_HOME", defaultHome.toString()), "bin").getPath());
        if (host.os() == Host.Os.MACOS) {
            folders.addAll(HOMEBREW);
        }
        return folders;
    }
}
