package dev.ferrobinder.conformance;

import static dev.ferrobinder.conformance.CountedCalls.COUNT;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import android.os.RemoteException;
import com.sun.jdi.Bootstrap;
import com.sun.jdi.VirtualMachine;
import com.sun.jdi.connect.Connector;
import com.sun.jdi.connect.LaunchingConnector;
import com.sun.jdi.event.EventSet;
import com.sun.jdi.event.MethodEntryEvent;
import com.sun.jdi.request.MethodEntryRequest;
import dev.ferrobinder.support.NotOnArt;
import dev.ferrobinder.testing.AndroidExtension;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
        assertEquals(expected, bridgeEntries());
    }

    /** Every crossing is a method of {@code Bridge}, so a debugger can count them. */
    private static Map<String, Integer> bridgeEntries() throws Exception {
        VirtualMachine jvm = launch();
        try (Child child = new Child(jvm.process())) {
            CompletableFuture.runAsync(
                    () -> child.process().errorReader().lines().forEach(System.err::println));
            jvm.eventQueue().remove().resume();
            child.awaitReady();
            MethodEntryRequest request = jvm.eventRequestManager().createMethodEntryRequest();
            request.addClassFilter("dev.ferrobinder.Bridge");
            request.enable();
            child.process().getOutputStream().close();

            Map<String, Integer> entries = new TreeMap<>();
            EventSet events;
            while ((events = jvm.eventQueue().remove()).eventIterator().next()
                    instanceof MethodEntryEvent entry) {
                entries.merge(entry.method().name(), 1, Integer::sum);
                events.resume();
            }
            return entries;
        }
    }

    private static VirtualMachine launch() throws Exception {
        LaunchingConnector connector = Bootstrap.virtualMachineManager().defaultConnector();
        Map<String, Connector.Argument> arguments = connector.defaultArguments();
        arguments.get("main").setValue(CountedCalls.class.getName());
        Stream<String> quoted = Child.optionsOfThisJvm().stream().map(word -> '"' + word + '"');
        arguments.get("options").setValue(quoted.collect(Collectors.joining(" ")));
        return connector.launch(arguments);
    }
}
