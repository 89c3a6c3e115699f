package dev.ferrobinder.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.ferrobinder.support.Bed;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/** A process. One that serves prints {@code ready} first. Closing kills it. */
record Child(Process process) implements AutoCloseable {
    /** Starts one of the programs that cargo has built, or the one with this absolute path. */
    static Child ofRust(String program, String... args) throws IOException {
        return start(Paths.get(System.getProperty("native.directory")).resolve(program), List.of(args));
    }

    /** Starts a main class in a JVM like this one. */
    static Child ofJava(Class<?> main) throws IOException {
        return ofJava(List.of(), main, List.of());
    }

    /** The same, with options that override this JVM's, and arguments. */
    static Child ofJava(List<String> options, Class<?> main, List<String> args) throws IOException {
        List<String> words = Bed.optionsOfThisJvm();
        words.addAll(options);
        words.add(main.getName());
        words.addAll(args);
        return start(Paths.get("/proc/self/exe").toRealPath(), words);
    }

    private static Child start(Path program, List<String> args) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(program.toString());
        builder.command().addAll(args);
        return new Child(builder.redirectError(ProcessBuilder.Redirect.INHERIT).start());
    }

    Child awaitReady() throws IOException {
        BufferedReader output = output();
        for (String line; (line = output.readLine()) != null; System.err.println(line)) {
            if (line.startsWith("ready")) {
                return this;
            }
        }
        throw new IOException("process " + pid() + " ended before it was ready");
    }

    /** Returns the few lines that a process prints before it ends by itself. */
    List<String> awaitExit(int expectedCode) throws InterruptedException {
        try {
            int code = process.waitFor();
            List<String> lines = output().lines().toList();
            assertEquals(expectedCode, code, "the exit code, after " + lines);
            return lines;
        } finally {
            close();
        }
    }

    int pid() {
        return (int) process.pid();
    }

    @Override
    public void close() {
        process.destroyForcibly();
        while (process.isAlive()) {
            LockSupport.parkNanos(1_000_000);
        }
    }

    private BufferedReader output() {
        return new BufferedReader(new InputStreamReader(process.getInputStream(), UTF_8));
    }
}
