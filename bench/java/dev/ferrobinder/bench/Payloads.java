package dev.ferrobinder.bench;

import android.os.Binder;
import android.os.IBinder;
import java.util.Random;
import java.util.stream.IntStream;

/** What the benchmarks send, and the check of what comes back. */
final class Payloads {
    static final int[] NUMBERS = IntStream.range(0, 1024).toArray();
    static final String[] TEXTS =
            IntStream.range(0, 100)
                    .mapToObj(number -> "string number " + number)
                    .toArray(String[]::new);

    private Payloads() {}

    static byte[] bytes(int count) {
        byte[] bytes = new byte[count];
        new Random(count).nextBytes(bytes);
        return bytes;
    }

    /** Each word is the one that starts a binder in a parcel. */
    static int[] likeTags() {
        return IntStream.generate(() -> 0x73622a85).limit(4096).toArray();
    }

    /** Java's and Rust's, {@code count} of each. */
    static IBinder[] binders(int count) {
        return IntStream.range(0, 2 * count)
                .mapToObj(index -> index % 2 == 0 ? new Binder() : Rust.service())
                .toArray(IBinder[]::new);
    }

    static void check(boolean isRight) {
        if (!isRight) {
            throw new AssertionError("a result is wrong");
        }
    }
}
