package dev.ferrobinder.conformance;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;

import android.os.Binder;
import android.os.IBinder;
import android.os.ParcelFileDescriptor;
import dev.ferrobinder.support.Lookalikes;
import dev.ferrobinder.support.NotOnArt;
import dev.ferrobinder.support.Script;
import dev.ferrobinder.support.Watcher;
import dev.ferrobinder.testing.AndroidFramework;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Calls with objects, through the stub and the proxy of Rust and of Kotlin. */
@NotOnArt(because = "it counts through JDI, which this ART lacks")
class QuietCallsTest {
    private static final String CARGO = " beside objects, ";

    private static Map<String, Watcher.Cost> costs;

    public static void main(String[] args) throws Exception {
        AndroidFramework.load();
        Script script = new Script();
        addCalls(script, "Rust", Rust.relays().relayTo(new JavaService()));
        addCalls(script, "Kotlin", Kotlin.relays().relayTo(new JavaService()));
        addCalls(script, "Kotlin to Rust", Kotlin.relays().relayTo(Rust.service()));
        script.play();
    }

    private static void addCalls(Script script, String route, IConformance service) {
        IBinder binder = new Binder();
        ICallback callback = Callbacks.of(value -> value + 1);
        List<IBinder> binders = Collections.nCopies(10, binder);
        script.add("a binder, " + route, () -> assertSame(binder, service.echoBinder(binder)));
        script.add("a null, " + route, () -> assertNull(service.echoBinder(null)));
        script.add("a list, " + route, () -> assertEquals(binders, service.echoBinders(binders)));
        script.add("a callback, " + route, () -> assertEquals(2, service.callBack(callback, 1)));
        script.add("oneway, " + route, () -> service.post(callback, 1));
        script.add(
                "a new binder, " + route, () -> assertEquals(6, service.newMultiplier(2).apply(3)));
        script.add(
                "a descriptor, " + route,
                () -> {
                    try (ParcelFileDescriptor pipe = service.pipeOf("text")) {
                        assertEquals("text", service.readAll(pipe));
                    }
                });
        Lookalikes.ofSize(4096)
                .forEach((name, data) -> script.add(name + CARGO + route, cargo(service, data)));
    }

    private static Script.Step cargo(IConformance service, byte[] data) {
        Cargo cargo = new Cargo();
        cargo.front = data;
        cargo.middle = new Binder();
        cargo.file = Pipes.of("");
        cargo.back = data;
        cargo.last = Rust.binder("calc-plus");
        return () -> {
            Cargo echoed = service.echoCargo(cargo);
            echoed.file.close();
            assertArrayEquals(data, echoed.front);
            assertArrayEquals(data, echoed.back);
            assertSame(cargo.middle, echoed.middle);
            assertSame(cargo.last, echoed.last);
        };
    }

    @BeforeAll
    @Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    static void watch() throws Exception {
        costs = Watcher.watch(QuietCallsTest.class, "android.os.Parcel");
        assertEquals(3 * 13, costs.size());
    }

    @Test
    void noCallThrowsAnException() {
        costs.forEach((name, cost) -> assertEquals(List.of(), cost.exceptions(), name));
    }

    @Test
    void noCallLogs() {
        costs.forEach((name, cost) -> assertEquals(List.of(), cost.log(), name));
    }

    @Test
    void dataThatLooksLikeObjectsCostsTheSameCallsAsZeros() {
        costs.forEach(
                (name, cost) -> {
                    if (name.contains(CARGO)) {
                        String zeros = Lookalikes.ZEROS + name.substring(name.indexOf(CARGO));
                        assertEquals(costs.get(zeros).calls(), cost.calls(), name);
                    }
                });
    }
}
