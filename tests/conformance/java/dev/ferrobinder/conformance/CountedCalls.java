package dev.ferrobinder.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;

import android.os.RemoteException;
import dev.ferrobinder.RustLibrary;
import dev.ferrobinder.support.Script;
import dev.ferrobinder.testing.AndroidFramework;

/** Each way of calling {@code add} across the bridge. */
final class CountedCalls {
    static final int COUNT = 100;

    final ICounted rust =
            ICounted.Stub.asInterface(RustLibrary.load("call_counts").createBinder("counted"));

    private final IAdder rustAdder;
    private final IAdder javaAdder =
            new IAdder.Stub() {
                @Override
                public int add(int a, int b) {
                    return a + b;
                }
            };

    CountedCalls() throws RemoteException {
        rustAdder = rust.adder();
    }

    void intoRust(int count) throws RemoteException {
        var kotlin = dev.ferrobinder.conformance.kt.IAdder.Companion.from(rustAdder.asBinder());
        for (int number = 0; number < count; number++) {
            assertEquals(number + 1, rustAdder.add(number, 1));
            assertEquals(number + 1, kotlin.add(number, 1));
        }
    }

    /** Besides these, it costs one call that carries a binder. */
    void intoJava(int count) throws RemoteException {
        rust.addRepeatedly(javaAdder, count);
    }

    public static void main(String[] args) throws Exception {
        AndroidFramework.load();
        CountedCalls calls = new CountedCalls();
        Script script = new Script();
        script.add(
                "add",
                () -> {
                    calls.intoRust(COUNT);
                    calls.intoJava(COUNT);
                });
        script.play();
    }
}
