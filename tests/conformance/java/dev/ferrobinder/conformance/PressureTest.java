package dev.ferrobinder.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;
import static org.junit.jupiter.api.Assertions.assertTrue;

import android.os.RemoteException;
import dev.ferrobinder.testing.AndroidExtension;
import java.lang.reflect.Method;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;

/** The collections that the runtime forces, and destructors that get in their way. */
@ExtendWith(AndroidExtension.class)
@Timeout(120)
class PressureTest {
    /** More than the runtime lets gather before it collects. */
    static final int MANY = 6000;

    private final IFaults faults = Rust.faults();

    /** Returns how many answered. */
    private int makeGarbage() throws RemoteException {
        int answers = 0;
        for (int i = 0; i < MANY; i++) {
            answers += faults.newHolder(List.of(faults.asBinder()), null).apply(0);
        }
        return answers;
    }

    @Test
    void destructorThatWaitsForTheThreadWhichMakesBindersDoesNotHangIt() throws Exception {
        CountDownLatch isDropping = new CountDownLatch(1);
        CompletableFuture<Integer> made = new CompletableFuture<>();
        faults.newWithLastWords(
                Callbacks.of(
                        value -> {
                            isDropping.countDown();
                            return made.join();
                        }));
        try {
            Gc.until(() -> isDropping.getCount() == 0);
            assertEquals(MANY, makeGarbage());
        } finally {
            made.complete(0);
        }
        Gc.until(() -> faults.holderCount() == 0);
    }

    @Test
    void oneForcedCollectionReleasesTheGarbage() throws Exception {
        int few = 200;
        Gc.until(() -> faults.holderCount() == 0);
        for (int i = 0; i < few; i++) {
            faults.newHolder(List.of(), null);
        }
        Method collect = Class.forName("dev.ferrobinder.Bridge").getDeclaredMethod("collect");
        collect.setAccessible(true);
        collect.invoke(null);
        // A busy machine may take longer to release them than the runtime waits.
        for (int tries = 0; tries < 50 && faults.holderCount() > few / 2; tries++) {
            Thread.sleep(100);
        }
        assertTrue(faults.holderCount() <= few / 2, faults.holderCount() + " are left");
        Gc.until(() -> faults.holderCount() == 0);
    }

    @Test
    @Timeout(600)
    void bindersAreRefusedBeforeArtsTableOfReferencesIsFull() throws Exception {
        List<String> expected =
                List.of(
                        "garbage was collected in time",
                        "at 48000: the binders .* need over 48000 global references.*",
                        "500 more fit beside 46000",
                        "4000 more, which count twice in their call, do not fit beside 44000");
        assertLinesMatch(expected, Child.ofJava(CeilingApp.class).awaitExit(0));
    }

    @Test
    void destructorMayItselfMakeManyBinders() throws Exception {
        CompletableFuture<Integer> made = new CompletableFuture<>();
        faults.newWithLastWords(Callbacks.of(value -> made.complete(makeGarbage()) ? 1 : 0));
        Gc.until(() -> made.isDone() && faults.holderCount() == 0);
        assertEquals(MANY, made.get());
    }
}
