package dev.ferrobinder.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import android.os.IBinder;
import android.os.Parcel;
import android.os.RemoteException;
import dev.ferrobinder.support.NotOnArt;
import dev.ferrobinder.support.Script;
import dev.ferrobinder.support.Watcher;
import dev.ferrobinder.testing.AndroidFramework;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** A oneway call that fails is in the log, and a flood of them is not. */
@NotOnArt(because = "it reads the log through JDI, which this ART lacks")
class OnewayLogTest {
    private static final int CALLS = 200;
    private static final String ADVICE =
            "`--nullable dev.ferrobinder.conformance.IConformance.post.callback`";

    public static void main(String[] args) throws Exception {
        AndroidFramework.load();
        ICallback refusing =
                Callbacks.of(
                        value -> {
                            throw new IllegalStateException("out of paper");
                        });
        IConformance rust = Rust.service();
        IConformance kotlin = Kotlin.service();
        IBinder wrongInterface = Rust.binder("probe");
        IConformance rustToJava = Rust.relays().relayTo(new JavaService());
        Script script = new Script();
        flood(script, "Rust: " + ADVICE, () -> rust.post(null, 1));
        flood(script, "Kotlin: " + ADVICE, () -> kotlin.post(null, 1));
        flood(script, "a wrong token: IProbe", () -> sendWithWrongToken(wrongInterface));
        flood(script, "Java, from Rust: out of paper", () -> rustToJava.post(refusing, 1));
        script.play();
    }

    /** A script plays twice, and the first time must leave the log's ration alone. */
    private static void flood(Script script, String name, Script.Step call) {
        AtomicBoolean isWatched = new AtomicBoolean();
        script.add(
                name,
                () -> {
                    for (int left = isWatched.getAndSet(true) ? CALLS : 0; left > 0; left--) {
                        call.run();
                    }
                });
    }

    private static void sendWithWrongToken(IBinder target) throws RemoteException {
        Parcel data = Parcel.obtain();
        data.writeInterfaceToken("someone.IElse");
        target.transact(IBinder.FIRST_CALL_TRANSACTION, data, null, IBinder.FLAG_ONEWAY);
        data.recycle();
    }

    @Test
    @Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void failuresAreLoggedWithTheirCauseAtABoundedRate() throws Exception {
        Map<String, Watcher.Cost> costs = Watcher.watch(OnewayLogTest.class, "none");
        assertEquals(4, costs.size());
        costs.forEach(
                (name, cost) -> {
                    String cause = name.substring(name.indexOf(": ") + 2);
                    List<String> log = cost.log();
                    assertTrue(String.join("\n", log).contains(cause), name + " in " + log);
                    long lines = log.stream().filter(line -> line.contains("oneway call")).count();
                    assertTrue(lines >= 1 && lines <= CALLS / 2, name + " has " + lines + " lines");
                });
    }
}
