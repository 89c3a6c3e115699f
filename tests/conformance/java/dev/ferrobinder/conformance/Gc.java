package dev.ferrobinder.conformance;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.Callable;

/** Waits for what follows from garbage collection. */
final class Gc {
    private static final Duration PAUSE = Duration.ofMillis(20);
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private Gc() {}

    /** Collects until {@code done}. The test's timeout ends a wait that is in vain. */
    static void until(Callable<Boolean> done) throws Exception {
        while (!done.call()) {
            // On ART, System.gc() does nothing.
            Runtime.getRuntime().gc();
            Thread.sleep(PAUSE.toMillis());
        }
    }

    /** The same, but gives up in time for the caller to report what is left. */
    static void within(Callable<Boolean> done) throws Exception {
        Instant deadline = Instant.now().plus(PATIENCE);
        until(() -> done.call() || Instant.now().isAfter(deadline));
    }
}
