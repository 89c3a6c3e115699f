package dev.ferrobinder.gradle;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Takes cargo's standard error: passes on progress line by line, and keeps the diagnostics. */
final class CargoConsole extends OutputStream {
    /** Cargo's verbs end at column 12, and rustup reports with "info". */
    private static final Pattern PROGRESS = Pattern.compile(" +[A-Z][a-z]+(?<=^.{12}) .*|info: .*");

    private final Consumer<String> progress;
    private final ByteArrayOutputStream line = new ByteArrayOutputStream();
    private final StringBuilder diagnostics = new StringBuilder();

    CargoConsole(Consumer<String> progress) {
        this.progress = progress;
    }

    @Override
    public void write(int next) {
        if (next != '\n') {
            line.write(next);
            return;
        }
        String text = line.toString(UTF_8).stripTrailing();
        line.reset();
        if (!PROGRESS.matcher(text).matches()) {
            diagnostics.append(text).append('\n');
        } else if (!text.strip().startsWith("Finished")) {
            progress.accept(text);
        }
    }

    String diagnostics() {
        return (diagnostics + line.toString(UTF_8)).strip();
    }
}
