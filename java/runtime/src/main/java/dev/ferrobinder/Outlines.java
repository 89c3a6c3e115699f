package dev.ferrobinder;

import android.os.IBinder;
import java.util.Arrays;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;

/**
 * The {@link Outline} of each method of an interface, for its arguments or for its reply.
 *
 * <p>Their text is {@code *} if no signature is known. Otherwise it lists the methods that can
 * carry an object, in the order of their codes: {@code 3:T9B 7:T9s(P)}.
 */
final class Outlines {
    static final Outlines UNKNOWN = new Outlines("*");

    private static final Outlines PLAIN = new Outlines("");

    /** By the address of their text, which a library never frees. */
    private static final ConcurrentMap<Long, Outlines> KNOWN = new ConcurrentHashMap<>();

    private final boolean isUnknown;
    private final int[] codes;
    private final Outline[] outlines;

    /** A bit for each code, modulo 64. A race only costs time. */
    private long longDataWasPlain;

    private long longDataHeldObjects;

    private Outlines(String text) {
        isUnknown = text.equals("*");
        String[] methods = isUnknown || text.isEmpty() ? new String[0] : text.split(" ");
        codes = new int[methods.length];
        outlines = new Outline[methods.length];
        for (int i = 0; i < methods.length; i++) {
            int colon = methods[i].indexOf(':');
            codes[i] = Integer.parseInt(methods[i].substring(0, colon));
            outlines[i] = Outline.parse(methods[i].substring(colon + 1));
        }
    }

    /** Returns those of a constant in Rust. */
    static Outlines at(long library, long address, int length) {
        if (length == 0) {
            return PLAIN;
        }
        Outlines known = KNOWN.get(address);
        if (known == null) {
            known = new Outlines(Bridge.nativeText(library, address, length));
            KNOWN.put(address, known);
        }
        return known;
    }

    /** Returns null if the method carries no object. */
    Outline of(int code) {
        if (isUnknown
                || code < IBinder.FIRST_CALL_TRANSACTION
                || code > IBinder.LAST_CALL_TRANSACTION) {
            return Outline.ANYTHING;
        }
        int index = Arrays.binarySearch(codes, code);
        return index < 0 ? null : outlines[index];
    }

    /** Whether the method has sent long data of no known layout, and never an object in it. */
    boolean isLongDataLikelyPlain(int code) {
        return (longDataWasPlain & ~longDataHeldObjects & 1L << code) != 0;
    }

    void noteLongData(int code, boolean heldObjects) {
        if (heldObjects) {
            longDataHeldObjects |= 1L << code;
        } else {
            longDataWasPlain |= 1L << code;
        }
    }
}
