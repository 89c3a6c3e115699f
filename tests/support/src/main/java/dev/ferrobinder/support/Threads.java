package dev.ferrobinder.support;

import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;

/** Starts daemon threads. Android has no {@code Thread.Builder}. */
public final class Threads {
    private Threads() {}

    public static <T> Future<T> start(Callable<T> work) {
        return start(0, work);
    }

    public static <T> Future<T> start(long stackBytes, Callable<T> work) {
        FutureTask<T> task = new FutureTask<>(work);
        Thread thread = new Thread(null, task, "test-worker", stackBytes);
        thread.setDaemon(true);
        thread.start();
        return task;
    }
}
