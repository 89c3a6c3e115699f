package dev.ferrobinder.demo;

import java.io.BufferedReader;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/** A server in another process, which prints a line starting with {@link #READY} once it serves. */
final class ChildProcess implements AutoCloseable {
    static final String READY = "ready";

    private final Process process;

    private ChildProcess(Process process) {
        this.process = process;
    }

    /** Starts a main class in a JVM like this one, and waits until it is ready. */
    static ChildProcess startJava(Class<?> main) throws Exception {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
        return start(main.getSimpleName(), command);
    }

    /** Starts a program, and waits until it is ready. */
    static ChildProcess start(String name, List<String> command) throws Exception {
        var builder = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
        ChildProcess child = new ChildProcess(builder.start());
        try {
            BlockingQueue<Boolean> ready = new LinkedBlockingQueue<>();
            Thread.ofPlatform().daemon().start(() -> child.readOutput(ready));
            if (!Patience.next(ready, name + " to start")) {
                throw new IOException(name + " ended before it was ready");
            }
            return child;
        } catch (Exception e) {
            child.close();
            throw e;
        }
    }

    long pid() {
        return process.pid();
    }

    /** Sends SIGKILL, as Android's low memory killer does. */
    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }

    private void readOutput(BlockingQueue<Boolean> ready) {
        try (BufferedReader output = process.inputReader()) {
            for (String line; (line = output.readLine()) != null; ) {
                if (line.startsWith(READY)) {
                    ready.add(true);
                } else {
                    System.err.println(line);
                }
            }
        } catch (IOException e) {
            // Killing the process closes the stream, which is one more way for it to end.
        }
        ready.add(false);
    }
}
