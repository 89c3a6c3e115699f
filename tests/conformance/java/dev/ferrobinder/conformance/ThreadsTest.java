package dev.ferrobinder.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import android.os.Binder;
import android.os.IBinder;
import android.os.RemoteException;
import dev.ferrobinder.support.NotOnArt;
import dev.ferrobinder.testing.AndroidExtension;
import java.lang.management.BufferPoolMXBean;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Java's binders on threads that Rust has started. */
@ExtendWith(AndroidExtension.class)
@Timeout(300)
class ThreadsTest {
    private final IFaults faults = Rust.faults();
    private final Set<Thread> callers = ConcurrentHashMap.newKeySet();

    /** The order of first use decides whether the thread is still attached in the destructor. */
    @ParameterizedTest
    @CsvSource({"false, false", "true, false", "false, true"})
    void threadLocalDestructorCanCallCloneAndDropAJavaBinder(boolean before, boolean after)
            throws Exception {
        List<Integer> values = new ArrayList<>();
        ICallback callback =
                Callbacks.of(
                        value -> {
                            callers.add(Thread.currentThread());
                            values.add(value);
                            return value;
                        });
        faults.callAsThreadExits(callback, before, after);
        assertEquals(before || after ? List.of(0, 1) : List.of(1), values);
        callers.forEach(thread -> assertFalse(thread.isAlive(), "it is still attached"));

        WeakReference<ICallback> watched = new WeakReference<>(callback);
        callback = null;
        Gc.until(() -> watched.refersTo(null));
    }

    @Test
    void threadIsKnownByItsRustNameAndNeverByItsParents() throws RemoteException {
        ICallback callback = Callbacks.of(value -> callers.add(Thread.currentThread()) ? 1 : 0);
        String name = "a name that the kernel would cut, ünd not ASCII";
        faults.callFromThreadsChild(callback, name);
        List<String> names = callers.stream().map(Thread::getName).sorted().toList();
        assertLinesMatch(List.of("Thread-\\d+", name), names);
    }

    @Test
    void threadWithTooSmallAStackForJavaIsRefused() throws RemoteException {
        ICallback callback = Callbacks.of(value -> 1);
        Exception thrown = assertThrows(Exception.class, () -> faults.callOnStack(callback, 24 << 10));
        assertTrue(thrown.getMessage().contains("too little stack left to attach"), thrown::toString);
        assertEquals(1, faults.callOnStack(callback, 256 << 10));
    }

    @Test
    @NotOnArt(because = "it has no BufferPoolMXBean")
    void threadsThatEndPassTheirMailboxesOn() throws RemoteException {
        long before = countDirectBuffers();
        for (int i = 0; i < 400; i++) {
            faults.callAsThreadExits(Callbacks.of(value -> value), i % 2 == 0, i % 4 < 2);
        }
        long gained = countDirectBuffers() - before;
        assertTrue(gained < 50, gained + " buffers for 400 threads, one after another");
    }

    /** With no lambda, whose signature would keep ART from listing this class's methods. */
    private static long countDirectBuffers() {
        for (BufferPoolMXBean pool : ManagementFactory.getPlatformMXBeans(BufferPoolMXBean.class)) {
            if (pool.getName().equals("direct")) {
                return pool.getCount();
            }
        }
        throw new AssertionError("the JVM has no pool of direct buffers");
    }

    @Test
    void javaBinderIsReleasedByAThreadThatTheJvmHasNeverSeen() throws Exception {
        IBinder binder = new Binder();
        faults.keep(binder);
        WeakReference<IBinder> watched = new WeakReference<>(binder);
        binder = null;
        faults.dropOnNewThread();
        Gc.until(() -> watched.refersTo(null));
    }

    @Test
    @NotOnArt(because = "it counts through JVMTI, which this ART lacks")
    void threadThatNeverReturnsToJavaKeepsNoLocalReferenceOfAMillionCalls() throws RemoteException {
        IConformance target =
                new JavaService() {
                    @Override
                    public ICallback newMultiplier(int factor) {
                        callers.add(Thread.currentThread());
                        return super.newMultiplier(factor);
                    }
                };
        IWorker worker = Rust.worker();
        assertEquals(1_000_000, worker.exercise(target, 1_000_000));
        assertEquals(1, callers.size(), "it was attached more than once");
        long thread = callers.iterator().next().threadId();
        assertEquals(0, Rust.census().localReferencesOf(thread));

        worker.leakLocalReference();
        assertEquals(1, Rust.census().localReferencesOf(thread), "the count is blind");
        Reference.reachabilityFence(worker);
    }

    @Test
    void onewayCallToALocalBinderRunsInlineAndMayReenterItsCaller() throws RemoteException {
        // Java posts to Rust, which posts to Rust, which posts to Java.
        IRelays relays = Rust.relays();
        IConformance service = relays.relayTo(relays.relayTo(new JavaService()));
        List<Integer> finished = new ArrayList<>();
        ICallback[] countDown = new ICallback[1];
        countDown[0] =
                Callbacks.of(
                        value -> {
                            callers.add(Thread.currentThread());
                            if (value > 1) {
                                service.post(countDown[0], value - 1);
                            }
                            finished.add(value);
                            return value;
                        });
        service.post(countDown[0], 3);
        assertEquals(List.of(1, 2, 3), finished);
        assertEquals(Set.of(Thread.currentThread()), callers);
    }
}
