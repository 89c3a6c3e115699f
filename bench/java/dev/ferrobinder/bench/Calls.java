package dev.ferrobinder.bench;

import static dev.ferrobinder.bench.Payloads.NUMBERS;
import static dev.ferrobinder.bench.Payloads.TEXTS;
import static dev.ferrobinder.bench.Payloads.check;

import android.os.Binder;
import android.os.IBinder;
import java.util.Arrays;

/** The calls of {@code IBench}, each with the check of its result. */
final class Calls {
    /** Enough for the call from Java that starts a batch not to show. */
    private static final int ADD_BATCH = 5000;

    private static final int ECHO_BATCH = 200;

    private Calls() {}

    static Side add(IBinder service) {
        IBench proxy = IBench.Stub.asInterface(service);
        return Side.of(() -> check(proxy.add(12, 30) == 42));
    }

    static Side string(IBinder service, String text) {
        IBench proxy = IBench.Stub.asInterface(service);
        return Side.of(() -> check(proxy.echoString(text).equals(text)));
    }

    static Side ints(IBinder service) {
        IBench proxy = IBench.Stub.asInterface(service);
        return Side.of(() -> check(Arrays.equals(proxy.echoInts(NUMBERS), NUMBERS)));
    }

    static Side bytes(IBinder service, int count) {
        IBench proxy = IBench.Stub.asInterface(service);
        byte[] bytes = Payloads.bytes(count);
        return Side.of(() -> check(Arrays.equals(proxy.echoBytes(bytes), bytes)));
    }

    static Side strings(IBinder service) {
        IBench proxy = IBench.Stub.asInterface(service);
        return Side.of(() -> check(Arrays.equals(proxy.echoStrings(TEXTS), TEXTS)));
    }

    static Side binderAndInts(IBinder service, int[] numbers) {
        IBench proxy = IBench.Stub.asInterface(service);
        IBinder callback = new Binder();
        return Side.of(
                () -> check(Arrays.equals(proxy.echoIntsBeside(callback, numbers), numbers)));
    }

    /** A call with a binder, while Rust holds {@code count} binders of each language. */
    static Side amongBinders(IClient holder, int count) {
        return binderAndInts(Rust.service(), new int[0])
                .after(
                        () -> {
                            holder.hold(Payloads.binders(count));
                            Rust.awaitServices(holder, count + 2);
                        });
    }

    static Side addFromRust(IBench stub) {
        IClient client = Rust.client();
        return Side.of(() -> client.addRepeatedly(stub, ADD_BATCH)).counting(ADD_BATCH);
    }

    static Side addFromTask(boolean onlyMoves) {
        IClient client = Rust.client();
        return Side.of(() -> client.awaitAdds(ECHO_BATCH, onlyMoves)).counting(ECHO_BATCH);
    }

    static Side intsFromRust(IBench stub) {
        IClient client = Rust.client();
        return Side.of(() -> client.echoIntsRepeatedly(stub, NUMBERS, ECHO_BATCH))
                .counting(ECHO_BATCH);
    }

    static Side addFromKotlin(IBinder service) {
        var proxy = dev.ferrobinder.bench.kt.IBench.Companion.from(service);
        return Side.of(() -> check(proxy.add(12, 30) == 42));
    }

    static Side stringFromKotlin(IBinder service, String text) {
        var proxy = dev.ferrobinder.bench.kt.IBench.Companion.from(service);
        return Side.of(() -> check(proxy.echoString(text).equals(text)));
    }

    static Side bytesFromKotlin(IBinder service, int count) {
        var proxy = dev.ferrobinder.bench.kt.IBench.Companion.from(service);
        byte[] bytes = Payloads.bytes(count);
        return Side.of(() -> check(Arrays.equals(proxy.echoBytes(bytes), bytes)));
    }

    static Side binderAndIntsFromKotlin(IBinder service, int[] numbers) {
        var proxy = dev.ferrobinder.bench.kt.IBench.Companion.from(service);
        IBinder callback = new Binder();
        return Side.of(
                () -> check(Arrays.equals(proxy.echoIntsBeside(callback, numbers), numbers)));
    }

    static Side intsFromKotlin(IBinder service) {
        var proxy = dev.ferrobinder.bench.kt.IBench.Companion.from(service);
        return Side.of(() -> check(Arrays.equals(proxy.echoInts(NUMBERS), NUMBERS)));
    }

    static Side stringsFromKotlin(IBinder service) {
        var proxy = dev.ferrobinder.bench.kt.IBench.Companion.from(service);
        var texts = Arrays.asList(TEXTS);
        return Side.of(() -> check(proxy.echoStrings(texts).equals(texts)));
    }
}
