package dev.ferrobinder.conformance;

import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What the driver logs, which is nothing while all is well. */
record KernelLog(Set<String> seen) {
    static KernelLog fromNow() throws IOException {
        KernelLog log = new KernelLog(new HashSet<>());
        log.newComplaints();
        return log;
    }

    /** Those since the last call. Each line has its time, so none is like another. */
    List<String> newComplaints() throws IOException {
        // Some of the driver's messages lack a newline, and stay hidden until another one follows.
        Files.writeString(Path.of("/dev/kmsg"), "<7>a test reads the log\n");
        try (BufferedReader log = new ProcessBuilder("dmesg").start().inputReader()) {
            List<String> lines = log.lines().toList();
            assertFalse(lines.isEmpty(), "dmesg shows nothing");
            return lines.stream()
                    .filter(line -> line.contains("binder") && seen.add(line))
                    .toList();
        }
    }
}
