package dev.ferrobinder.conformance;

import dev.ferrobinder.testing.AndroidFramework;
import java.io.IOException;
import java.util.stream.Stream;

/** The processes that the driver's tests talk to. */
record Peers(
        KernelLog log,
        Child manager,
        Child daemon,
        Child asyncDaemon,
        Child relays,
        Child printers,
        Child suspenders,
        Child otherJvm)
        implements AutoCloseable {
    static final String DAEMON = "daemon";
    static final String ASYNC_DAEMON = "daemon.async";
    static final String RELAYS = "relays";
    static final String PRINTERS = "printers";
    static final String SUSPENDERS = "suspenders";

    private static Peers running;

    static Peers start() throws IOException {
        Child manager = startManager();
        running =
                new Peers(
                        KernelLog.fromNow(),
                        manager,
                        daemon("service", DAEMON),
                        daemon("async-service", ASYNC_DAEMON),
                        daemon("relays", RELAYS),
                        daemon("printers", PRINTERS),
                        daemon("suspenders", SUSPENDERS),
                        Child.ofJava(OtherJvm.class));
        return running;
    }

    static Peers running() {
        return running;
    }

    static Child startManager() throws IOException {
        return Child.ofRust("ferrobinder", "--marker", "UNKN", "servicemanager").awaitReady();
    }

    static Child daemon(String kind, String name) throws IOException {
        return Child.ofRust("conformance-daemon", kind, name).awaitReady();
    }

    /** Loads the framework here while the other JVM does so too. */
    void connect() throws IOException {
        AndroidFramework.load();
        Libbinder.startThreads();
        otherJvm.awaitReady();
    }

    @Override
    public void close() {
        Stream.of(otherJvm, suspenders, printers, relays, asyncDaemon, daemon, manager)
                .forEach(Child::close);
    }
}
