package dev.ferrobinder.testing;

import android.os.Handler;
import android.os.Looper;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Runs one context's work on the main Looper, in order, and keeps what it throws. */
final class MainThreadSteps {
    private static final long FINISH_SECONDS = 60;

    private final Handler handler = new Handler(Looper.getMainLooper());
    private final Queue<Runnable> pending = new ConcurrentLinkedQueue<>();
    private final Queue<Throwable> failures = new ConcurrentLinkedQueue<>();
    private final Consumer<Throwable> watcher = failures::add;
    private volatile boolean finished;

    MainThreadSteps() {
        MainLooper.watch(watcher);
    }

    void post(Runnable step) {
        pending.add(step);
        handler.post(this::runNext);
    }

    /** Runs a user's callback on this thread, and returns whether it completed. */
    boolean attempt(Runnable callback) {
        try {
            callback.run();
            return true;
        } catch (Throwable e) {
            if (finished) {
                // Nobody is left to collect it.
                throw e;
            }
            failures.add(e);
            return false;
        }
    }

    /** Waits for every step, including those that steps post, then throws what they threw. */
    void finish() {
        try {
            if (handler.getLooper().isCurrentThread()) {
                runAll();
            } else {
                awaitMainThread();
            }
        } finally {
            finished = true;
            MainLooper.unwatch(watcher);
        }
        throwFailures();
    }

    private void runNext() {
        Runnable step = pending.poll();
        if (step != null) {
            attempt(step);
        }
    }

    private void runAll() {
        while (!pending.isEmpty()) {
            runNext();
        }
    }

    private void awaitMainThread() {
        CountDownLatch done = new CountDownLatch(1);
        handler.post(
                () -> {
                    runAll();
                    done.countDown();
                });
        try {
            if (!done.await(FINISH_SECONDS, TimeUnit.SECONDS)) {
                Throwable stuck =
                        new AssertionError(
                                "The main Looper is still blocked here after "
                                        + FINISH_SECONDS
                                        + " s");
                stuck.setStackTrace(handler.getLooper().getThread().getStackTrace());
                failures.add(stuck);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            failures.add(e);
        }
    }

    private void throwFailures() {
        Throwable first = failures.poll();
        if (first == null) {
            return;
        }
        failures.stream().filter(later -> later != first).forEach(first::addSuppressed);
        if (first instanceof RuntimeException unchecked) {
            throw unchecked;
        }
        throw first instanceof Error error ? error : new AssertionError(first);
    }
}
