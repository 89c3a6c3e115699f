package dev.ferrobinder.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Starts other programs, and waits for what they say. */
final class Children {
    private Children() {}

    /** The options that every measured JVM has. */
    static List<String> jvmOptions(String libraries) {
        return List.of(
                "--enable-native-access=ALL-UNNAMED",
                "-XX:+UseSerialGC",
                "-Xmn64m",
                "-Djava.library.path=" + libraries);
    }

    static Process startJava(List<String> options, Class<?> main, List<String> arguments)
            throws IOException {
        List<String> command = new ArrayList<>(options);
        command.addFirst(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
        command.addAll(arguments);
        return start(command);
    }

    static Process start(List<String> command) throws IOException {
        return new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    }

    /** Waits for a line that begins with {@code start}, and returns the rest of it. */
    static String awaitLine(Process child, String start) throws IOException {
        return child.inputReader()
                .lines()
                .filter(line -> line.startsWith(start))
                .findFirst()
                .orElseThrow(() -> new IOException("a child ended before it said " + start))
                .substring(start.length());
    }
}
