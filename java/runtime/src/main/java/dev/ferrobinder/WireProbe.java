package dev.ferrobinder;

import android.os.Build;
import android.os.Parcel;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/** Learns how this Android lays out a parcel, by having it write samples. */
final class WireProbe {
    private static final int WORD = 4;

    /** An empty string is its length and its terminator. */
    private static final int EMPTY_STRING_WORDS = 2;

    /** An exception's code, and its null message. */
    private static final int BARE_EXCEPTION_WORDS = 2;

    private static volatile int objectSize;
    private static volatile int binderSize;
    private static volatile int frameworkFlags;
    private static volatile int[] tokenPrefix;

    private WireProbe() {}

    /** Whether a {@code ParcelFileDescriptor} says before its descriptor if a second follows. */
    static boolean statusFlagComesFirst() {
        return Build.VERSION.SDK_INT >= 23;
    }

    // These four are known once any library has loaded.

    /** The size of a descriptor, and of a binder without its stability word. */
    static int objectSize() {
        return objectSize;
    }

    static int binderSize() {
        return binderSize;
    }

    static boolean has(int frameworkFlag) {
        return (frameworkFlags & frameworkFlag) != 0;
    }

    /** What comes before the descriptor in a new thread's token. */
    static int[] tokenPrefix() {
        return tokenPrefix;
    }

    /**
     * Returns the size of an object in words; three flags, in the order of Rust's {@code
     * WireFormat}; the {@linkplain FrameworkProbe framework's flags}; the length of the token's
     * prefix; that prefix; and a null binder.
     */
    static long[] report() {
        // A token carries its thread's strict-mode policy and work source; a new thread has
        // neither.
        FutureTask<long[]> probe = new FutureTask<>(WireProbe::probe);
        new Thread(probe, "ferrobinder-probe").start();
        boolean interrupted = false;
        try {
            while (true) {
                try {
                    return probe.get();
                } catch (InterruptedException early) {
                    interrupted = true;
                }
            }
        } catch (ExecutionException failure) {
            throw new IllegalStateException("cannot write a Parcel", failure.getCause());
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private static long[] probe() {
        Parcel parcel = Parcel.obtain();
        parcel.writeInterfaceToken("");
        IntBuffer token = takeWords(parcel);
        parcel.writeStrongBinder(null);
        IntBuffer nullBinder = takeWords(parcel);
        parcel.writeException(new IllegalStateException());
        IntBuffer exception = takeWords(parcel);
        parcel.recycle();

        // An object is a whole number of 64-bit words, and a stability word may follow it.
        int objectWords = nullBinder.remaining() / 2 * 2;
        objectSize = objectWords * WORD;
        binderSize = nullBinder.remaining() * WORD;
        frameworkFlags = FrameworkProbe.flags(nullBinder.remaining());
        int prefixWords = token.remaining() - EMPTY_STRING_WORDS;
        int[] prefix = new int[prefixWords];
        token.duplicate().get(prefix);
        tokenPrefix = prefix;
        long[] facts = {
            objectWords,
            exception.remaining() > BARE_EXCEPTION_WORDS ? 1 : 0,
            // Sampling these two would take an open file, and hidden API.
            statusFlagComesFirst() ? 1 : 0,
            Build.VERSION.SDK_INT >= 30 ? 1 : 0,
            frameworkFlags,
            prefixWords,
        };
        long[] report = new long[facts.length + prefixWords + nullBinder.remaining()];
        System.arraycopy(facts, 0, report, 0, facts.length);
        for (int i = facts.length; i < report.length; i++) {
            report[i] = i < facts.length + prefixWords ? token.get() : nullBinder.get();
        }
        return report;
    }

    private static IntBuffer takeWords(Parcel parcel) {
        byte[] bytes = parcel.marshall();
        parcel.setDataSize(0);
        parcel.setDataPosition(0);
        return ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder()).asIntBuffer();
    }
}
