package dev.ferrobinder;

import android.os.StrictMode;
import java.lang.ref.PhantomReference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.Collections;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * The Java peer of each Rust binder, and its release once it has been collected.
 *
 * <p>It uses no JNI reference, of which ART allows few, and no {@code Cleaner}, which needs API 33.
 */
final class Peers {
    private static final ConcurrentMap<Long, WeakReference<RustBinder>> BY_ID =
            new ConcurrentHashMap<>();
    private static final ReferenceQueue<RustBinder> COLLECTED = new ReferenceQueue<>();

    /** A reference is only enqueued while it is itself reachable. */
    private static final Set<Release> PENDING =
            Collections.newSetFromMap(new ConcurrentHashMap<Release, Boolean>());

    /** A Rust destructor may be waiting for a lock of the thread that waits for it. */
    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(1);

    private static final Thread RELEASER = new Thread(Peers::releaseForever, "ferrobinder-release");

    /** Counts the runs of {@link #collect}, and is their lock. */
    private static final AtomicInteger COLLECTIONS = new AtomicInteger();

    static {
        RELEASER.setDaemon(true);
        RELEASER.start();
    }

    private Peers() {}

    static RustBinder find(long id) {
        WeakReference<RustBinder> peer = BY_ID.get(id);
        return peer == null ? null : peer.get();
    }

    static RustBinder create(long library, long id, long handle, Outlines outlines) {
        RustBinder peer = new RustBinder(library, handle, outlines);
        Release release = new Release(peer, library, id, handle);
        PENDING.add(release);
        BY_ID.put(release.id, release.entry);
        return peer;
    }

    /**
     * Runs the collector, and waits until the peers that it has found are released. Threads that
     * come meanwhile wait too, so that they cannot make garbage faster than it is released.
     */
    static void collect() {
        if (Thread.currentThread() == RELEASER) {
            return;
        }
        int before = COLLECTIONS.get();
        synchronized (COLLECTIONS) {
            if (COLLECTIONS.get() == before) {
                collectAndAwaitReleases();
                COLLECTIONS.incrementAndGet();
            }
        }
    }

    private static void collectAndAwaitReleases() {
        runCollector();
        try {
            if (Android8.FINALIZES_BINDERS) {
                Android8.awaitFinalizers(System.nanoTime() + PATIENCE_NANOS);
                runCollector();
            }
            long deadline = System.nanoTime() + PATIENCE_NANOS;
            for (Release release : PENDING) {
                if (release.entry.get() == null) {
                    release.await(deadline);
                }
            }
        } catch (InterruptedException early) {
            Thread.currentThread().interrupt();
        }
    }

    private static void runCollector() {
        StrictMode.ThreadPolicy policy = StrictModes.suspend();
        try {
            // On Android, System.gc() mostly does nothing.
            Runtime.getRuntime().gc();
        } finally {
            StrictMode.setThreadPolicy(policy);
        }
    }

    private static void releaseForever() {
        while (true) {
            try {
                ((Release) COLLECTED.remove()).run();
            } catch (InterruptedException | RuntimeException | Error passing) {
                // Nobody else would release the rest. Rust reports its own panics.
            }
        }
    }

    /** Phantom, not weak, because a finalizer may still call a weakly unreachable peer. */
    private static final class Release extends PhantomReference<RustBinder> {
        final WeakReference<RustBinder> entry;

        /** Boxed ahead, since a release must work when memory has run out. */
        final Long id;

        private final long library;
        private final long handle;
        private boolean isDone;

        Release(RustBinder peer, long library, long id, long handle) {
            super(peer, COLLECTED);
            this.entry = new WeakReference<>(peer);
            this.library = library;
            this.id = id;
            this.handle = handle;
        }

        void run() {
            try {
                // First, since even a removal from a map may allocate, and so fail.
                Bridge.nativeRelease(library, handle);
            } finally {
                finish();
                PENDING.remove(this);
                // The id may have a newer peer by now.
                BY_ID.remove(id, entry);
            }
        }

        private synchronized void finish() {
            isDone = true;
            notifyAll();
        }

        synchronized void await(long deadline) throws InterruptedException {
            long left;
            while (!isDone && (left = deadline - System.nanoTime()) > 0) {
                TimeUnit.NANOSECONDS.timedWait(this, left);
            }
        }
    }
}
