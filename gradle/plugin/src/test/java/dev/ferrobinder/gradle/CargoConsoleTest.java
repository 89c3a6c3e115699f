package dev.ferrobinder.gradle;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class CargoConsoleTest {
    private final List<String> progress = new ArrayList<>();
    private final CargoConsole console = new CargoConsole(progress::add);

    @Test
    void progressShowsAsEachLineEnds() throws IOException {
        write("    Blocking waiting for file lock\r\n Downloading cra");
        assertEquals(List.of("    Blocking waiting for file lock"), progress);
        write("tes\n    Finished `dev` profile\n");
        assertEquals(List.of("    Blocking waiting for file lock", " Downloading crates"), progress);
        assertEquals("", console.diagnostics());
    }

    @Test
    void diagnosticsAreKeptWhole() throws IOException {
        String diagnostics = "error: café\n --> src/lib.rs:1:1\n\nCaused by:\n  Permission denied";
        write("   Compiling calc\n" + diagnostics);
        assertEquals(diagnostics, console.diagnostics());
    }

    private void write(String text) throws IOException {
        console.write(text.getBytes(UTF_8));
    }
}
