package dev.ferrobinder.gradle;

import static dev.ferrobinder.gradle.Failures.assertFails;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.ferrobinder.gradle.Host.Os;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CargoTest {
    @TempDir
    Path home;

    @ParameterizedTest
    @CsvSource({"LINUX, cargo, PATH, :", "MACOS, cargo, PATH, :", "WINDOWS, cargo.exe, Path, ;"})
    void rustupsCargoIsFoundWhenThePathLacksIt(Os os, String name, String path, String separator) throws IOException {
        File program = install(".cargo/bin/" + name);
        install(".cargo/bin/" + os.program("rustc"));
        Cargo cargo = Cargo.find(new Host(os, home, Map.of(path, "/none")));
        assertEquals(program, cargo.program());
        assertEquals(Map.of(path, program.getParent() + separator + "/none"), cargo.environment());
    }

    @Test
    void pathComesBeforeCargoHomeAndThatBeforeItsDefault() throws IOException {
        install(".cargo/bin/cargo");
        File inCargoHome = install("rust/bin/cargo");
        File onPath = install("tools/cargo");
        String cargoHome = home.resolve("rust").toString();
        assertEquals(inCargoHome, find(Map.of("CARGO_HOME", cargoHome)));
        assertEquals(onPath, find(Map.of("CARGO_HOME", cargoHome, "PATH", "/none:" + onPath.getParent())));
    }

    @ParameterizedTest
    @CsvSource({"LINUX, https://sh.rustup.rs | sh", "WINDOWS, winget install Rustlang.Rustup"})
    void missingCargoGetsTheInstallCommand(Os os, String command) {
        assertFails(command, () -> Cargo.find(new Host(os, home, Map.of())));
    }

    @Test
    void chosenCargoBringsItsOwnRustcThroughALinkToo() throws IOException {
        File cargo = install("chosen/cargo");
        install("chosen/rustc");
        Path link = Files.createSymbolicLink(home.resolve("link"), cargo.toPath());
        String other = install("other/rustc").getParent();
        Host host = new Host(Os.LINUX, home, Map.of("PATH", other));
        for (String path : List.of(cargo.getPath(), link.toString())) {
            assertEquals(Map.of("PATH", cargo.getParent() + ":" + other), Cargo.at(host, path).environment());
        }
    }

    @Test
    void pathThatLeadsToTheRightRustcIsLeftAlone() throws IOException {
        install("tools/cargo");
        String path = "/none:" + install("tools/rustc").getParent();
        assertEquals(Map.of(), Cargo.find(new Host(Os.LINUX, home, Map.of("PATH", path))).environment());
    }

    @Test
    void chosenCargoMustExist() {
        assertFails("ferrobinder.cargo is `/none/cargo`", () -> Cargo.at(Host.current(), "/none/cargo"));
    }

    private File find(Map<String, String> environment) {
        return Cargo.find(new Host(Os.LINUX, home, environment)).program();
    }

    private File install(String path) throws IOException {
        Files.createDirectories(home.resolve(path).getParent());
        return Files.createFile(home.resolve(path)).toFile();
    }
}
