package dev.ferrobinder.interop;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import android.content.Intent;
import android.os.Binder;
import android.os.Bundle;
import android.os.IBinder;
import android.os.Message;
import android.os.Messenger;
import android.os.ParcelFileDescriptor;
import android.os.ResultReceiver;
import dev.ferrobinder.support.Lookalikes;
import dev.ferrobinder.support.NotOnArt;
import dev.ferrobinder.support.Script;
import dev.ferrobinder.support.Watcher;
import dev.ferrobinder.testing.AndroidFramework;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Objects where no signature puts them, through Rust's stub and its proxy. */
@NotOnArt(because = "it counts through JDI, which this ART lacks")
class QuietValuesTest {
    private static final String IN_BUNDLE = " in a bundle";
    private static final String IN_INTENT = " in an intent";

    /** In an opaque value, only the parcel can tell these from binders, and it logs a false one. */
    private static final List<String> FORGERIES =
            List.of("local binders" + IN_INTENT, "handles" + IN_INTENT);

    private static final String FIRST_BINDER = "a binder in long data that has been plain";

    private static Map<String, Watcher.Cost> costs;

    public static void main(String[] args) throws Exception {
        AndroidFramework.load();
        IEcho echo = IEcho.Stub.asInterface(Rust.relayTo(new JavaEcho()));
        Script script = new Script();
        Binder binder = new Binder();
        // Before API 28, a Messenger cannot be made of a binder that has no descriptor.
        binder.attachInterface(null, "any");
        addValues(script, echo, binder);
        for (Map.Entry<String, byte[]> data : Lookalikes.ofSize(256).entrySet()) {
            Bundle sent = new Bundle();
            sent.putByteArray("data", data.getValue());
            sent.putBinder("binder", new Binder());
            Intent intent = new Intent().putExtras(sent);
            script.add(data.getKey() + IN_BUNDLE, () -> check(sent, echo.bundle(sent)));
            script.add(
                    data.getKey() + IN_INTENT, () -> check(sent, echo.intent(intent).getExtras()));
        }
        addSurprise(script, echo);
        script.play();
    }

    private static void addValues(Script script, IEcho echo, IBinder binder) throws Exception {
        Bundle everything = Values.bundle();
        everything.putByteArray("data", new byte[3000]);
        everything.putBinder("binder", binder);
        everything.putParcelable("messenger", new Messenger(binder));
        script.add("every kind of value", () -> check(everything, echo.bundle(everything)));
        script.add("a list", () -> assertSame(binder, echo.list(List.of("a", 1L, binder)).get(2)));
        script.add("a map", () -> assertSame(binder, echo.map(Map.of(1, binder)).get(1)));

        Message message = Message.obtain();
        message.replyTo = new Messenger(binder);
        script.add("a message", () -> assertEquals(message.replyTo, echo.message(message).replyTo));

        Ticket ticket = new Ticket("n".repeat(1100), binder, ParcelFileDescriptor.createPipe()[0]);
        script.add("a long opaque value", () -> assertSame(binder, echo.ticket(ticket).token()));

        Bundle withBinder = new Bundle();
        withBinder.putByteArray("data", new byte[0]);
        withBinder.putBinder("binder", binder);
        Bundle[] received = new Bundle[1];
        ResultReceiver target =
                new ResultReceiver(null) {
                    @Override
                    protected void onReceiveResult(int code, Bundle data) {
                        received[0] = data;
                    }
                };
        ResultReceiver handWritten = Rust.only().negator(target);
        script.add(
                "a hand-written service",
                () -> {
                    handWritten.send(1, withBinder);
                    check(withBinder, received[0]);
                });
    }

    /** The script's first run sends no binder. */
    private static void addSurprise(Script script, IEcho echo) {
        Bundle extras = new Bundle();
        extras.putByteArray("data", new byte[3000]);
        Script.Step send =
                () -> {
                    List<Intent> intents = List.of(new Intent().putExtras(extras));
                    check(extras, echo.intents(intents).get(0).getExtras());
                };
        script.add(FIRST_BINDER, send);
        script.add(
                "a second binder in long data",
                () -> {
                    send.run();
                    extras.putBinder("binder", new Binder());
                });
    }

    private static void check(Bundle sent, Bundle echoed) {
        echoed.setClassLoader(Track.class.getClassLoader());
        assertArrayEquals(sent.getByteArray("data"), echoed.getByteArray("data"));
        assertSame(sent.getBinder("binder"), echoed.getBinder("binder"));
    }

    @BeforeAll
    @Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    static void watch() throws Exception {
        costs = Watcher.watch(QuietValuesTest.class, "android.os.Parcel");
        assertEquals(8 + 2 * 6, costs.size());
    }

    @Test
    void noCallThrowsOrLogs() {
        costs.forEach(
                (name, cost) -> {
                    if (!FORGERIES.contains(name) && !name.equals(FIRST_BINDER)) {
                        assertEquals(List.of(), cost.exceptions(), name);
                        assertEquals(List.of(), cost.log(), name);
                    }
                });
    }

    @Test
    void forgeriesInAnOpaqueValueCostALineAndAnExceptionEachWayAtMost() {
        for (String name : FORGERIES) {
            assertTrue(costs.get(name).log().size() <= 2, costs.get(name).log()::toString);
            assertTrue(costs.get(name).exceptions().size() <= 2, name);
        }
    }

    @Test
    void firstBinderInLongOpaqueDataCostsOneExceptionEachWay() {
        assertEquals(2, costs.get(FIRST_BINDER).exceptions().size());
        assertEquals(List.of(), costs.get(FIRST_BINDER).log());
    }

    @Test
    void dataThatLooksLikeObjectsCostsTheSameCallsAsZeros() {
        costs.forEach(
                (name, cost) -> {
                    if (name.endsWith(IN_BUNDLE)) {
                        assertEquals(callsOf(Lookalikes.ZEROS + IN_BUNDLE), cost.calls(), name);
                    }
                });
        // Not every method: the zeros after a value are kept from one step to the next.
        for (String method : List.of("appendFrom", "marshall", "readStrongBinder")) {
            int forZeros = callsOf(Lookalikes.ZEROS + IN_INTENT).get(method);
            assertEquals(forZeros, callsOf(Lookalikes.TAGS + IN_INTENT).get(method), method);
        }
    }

    private static Map<String, Integer> callsOf(String step) {
        return costs.get(step).calls();
    }
}
