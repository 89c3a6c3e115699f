package dev.ferrobinder.conformance;

import static dev.ferrobinder.conformance.CountedCalls.COUNT;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import android.os.RemoteException;
import dev.ferrobinder.support.NotOnArt;
import dev.ferrobinder.support.Watcher;
import dev.ferrobinder.testing.AndroidExtension;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;

/** What a small call costs in steady state, on any HotSpot. */
@NotOnArt(because = "it counts through JVMTI and JDI, which this ART lacks")
@ExtendWith(AndroidExtension.class)
@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class CallCountsTest {
    private interface Calls {
        void make() throws RemoteException;
    }

    /** Returns the allocations and the look-ups of a second run. */
    private static List<Integer> costOf(ICounted rust, Calls calls) throws RemoteException {
        calls.make();
        rust.soFar();
        Counts before = rust.soFar();
        calls.make();
        Counts after = rust.soFar();
        return List.of(after.allocations - before.allocations, after.lookUps - before.lookUps);
    }

    @Test
    void addAllocatesNothingInRustAndLooksNothingUp() throws RemoteException {
        CountedCalls calls = new CountedCalls();
        ICounted rust = calls.rust;
        rust.watchLookUps();

        assertTrue(costOf(rust, rust::waste).stream().allMatch(count -> count > 0));
        assertEquals(List.of(0, 0), costOf(rust, () -> calls.intoRust(COUNT)));
        assertEquals(
                costOf(rust, () -> calls.intoJava(0)), costOf(rust, () -> calls.intoJava(COUNT)));
    }

    @Test
    void addCrossesJniOnceInEachDirection() throws Exception {
        // Java's calls and Kotlin's, and the one that starts Rust's. That one carries a binder.
        Map<String, Integer> expected =
                Map.of("nativeTransact", 2 * COUNT + 1, "transact", COUNT);
        // Every crossing is a method of Bridge.
        Watcher.Cost cost = Watcher.watch(CountedCalls.class, "dev.ferrobinder.Bridge").get("add");
        assertEquals(expected, cost.calls());
    }
}
