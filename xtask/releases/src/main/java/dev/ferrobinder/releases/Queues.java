package dev.ferrobinder.releases;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/** The natives of {@code MessageQueue}, which sleep and wake but watch no descriptor. */
final class Queues {
    private static final AtomicLong LAST_ID = new AtomicLong();
    private static final Map<Long, Semaphore> WAKE_UPS = new ConcurrentHashMap<>();

    private Queues() {}

    static long nativeInit() {
        long id = LAST_ID.incrementAndGet();
        WAKE_UPS.put(id, new Semaphore(0));
        return id;
    }

    static void nativePollOnce(long id, int timeoutMillis) throws InterruptedException {
        long patience = timeoutMillis < 0 ? Long.MAX_VALUE : timeoutMillis;
        WAKE_UPS.get(id).tryAcquire(patience, TimeUnit.MILLISECONDS);
    }

    static void nativeWake(long id) {
        WAKE_UPS.get(id).release();
    }

    static void nativeDestroy(long id) {
        WAKE_UPS.remove(id);
    }
}
