package dev.ferrobinder;

import android.os.IBinder;
import android.os.Parcel;
import android.os.RemoteException;
import java.nio.IntBuffer;
import java.util.Arrays;

/**
 * What one thread needs for small, plain calls from Rust. Rust knows it by a number, which takes no
 * JNI reference, and passes it on when the thread ends.
 *
 * <p>The buffer ends with the rest of the call, since each argument of a call from JNI costs time.
 */
final class LentBuffer {
    private static final int WORD = 4;

    /** The words of the trailer. */
    private static final int CODE = 0;

    private static final int IS_ONEWAY = 1;
    private static final int IS_RUST_THREAD = 2;
    private static final int LENGTH = 3;
    private static final int TRAILER_WORDS = 4;

    private static volatile LentBuffer[] all = new LentBuffer[0];

    private final long library;
    private final CallBuffer buffer;
    private final IntBuffer words;
    private final int trailer;

    /** Kept from call to call, since the framework's pool has one lock for the whole process. */
    private Parcel data = Parcel.obtain();

    private Parcel reply = Parcel.obtain();

    private LentBuffer(long library) {
        this.library = library;
        buffer = new CallBuffer(library);
        words = buffer.words();
        trailer = words.capacity() - TRAILER_WORDS;
    }

    static synchronized long[] lend(long library) {
        LentBuffer lent = new LentBuffer(library);
        int number = all.length;
        LentBuffer[] more = Arrays.copyOf(all, number + 1);
        more[number] = lent;
        all = more;
        return new long[] {number, lent.buffer.address(), lent.buffer.capacity()};
    }

    static LentBuffer withNumber(int number) {
        return all[number];
    }

    /**
     * Sends the contents. Returns the reply, {@linkplain FlatParcel#packed packed}, or null if it
     * is in the buffer. Its length there is negative if the binder has no such method.
     */
    Object transact(IBinder target) throws RemoteException {
        boolean oneway = words.get(trailer + IS_ONEWAY) != 0;
        boolean hasJavaCaller = words.get(trailer + IS_RUST_THREAD) == 0;
        try {
            buffer.copyTo(data, words.get(trailer + LENGTH));
            int code = words.get(trailer + CODE);
            boolean known = JavaCalls.call(target, code, oneway, data, reply, hasJavaCaller);
            if (oneway || !known) {
                words.put(trailer + LENGTH, oneway ? 0 : Bridge.UNKNOWN_CODE);
                return null;
            }
            return takeReply();
        } finally {
            data = emptied(data);
            reply = emptied(reply);
        }
    }

    private static Parcel emptied(Parcel parcel) {
        if (Android10.CANNOT_DROP_OBJECTS) {
            return Android10.exchange(parcel);
        }
        parcel.setDataSize(0);
        return parcel;
    }

    private Object takeReply() {
        int size = reply.dataSize();
        if (size > trailer * WORD) {
            return takeLargeReply();
        }
        if (buffer.fillWithReply(reply, size) == CallBuffer.HOLDS_OBJECTS) {
            return FlatParcel.withObjects(reply, library).packed();
        }
        words.put(trailer + LENGTH, size);
        return null;
    }

    /** A parcel keeps its capacity until it is recycled. */
    private Object takeLargeReply() {
        Parcel large = reply;
        reply = Parcel.obtain();
        try {
            return FlatParcel.of(large, library).packed();
        } finally {
            large.recycle();
        }
    }
}
