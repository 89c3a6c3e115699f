package dev.ferrobinder.demo;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Bounds every wait, so that a lost callback is an error and not a hang. */
final class Patience {
    /** Enough for a JVM to start on a busy, emulated machine. */
    static final int SECONDS = 120;

    private Patience() {}

    static <T> T next(BlockingQueue<T> queue, String what)
            throws InterruptedException, TimeoutException {
        T next = queue.poll(SECONDS, TimeUnit.SECONDS);
        if (next == null) {
            throw new TimeoutException("Waited " + SECONDS + " s for " + what);
        }
        return next;
    }
}
