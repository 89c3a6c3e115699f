package dev.ferrobinder;

import android.os.IBinder;
import android.os.Parcel;
import android.os.RemoteException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * What one thread needs for calls from Rust. Rust knows it by a number, which takes no JNI
 * reference, and passes it on when the thread ends.
 */
final class LentMailbox {
    /** A parcel keeps its capacity until it is recycled. */
    private static final int MAX_KEPT_BYTES = 16 << 10;

    private static volatile LentMailbox[] all = new LentMailbox[0];

    final Mailbox mailbox;

    private final long library;
    private final Flattener flattener;

    /**
     * Kept from call to call, since the framework's pool has one lock for the whole process. They
     * are null while a call has them.
     */
    private Parcel spareData;

    private Parcel spareReply;

    private LentMailbox(long library) {
        this.library = library;
        mailbox = new Mailbox(library);
        flattener = new Flattener(mailbox);
    }

    static synchronized long[] lend(long library) {
        LentMailbox lent = new LentMailbox(library);
        int number = all.length;
        LentMailbox[] more = Arrays.copyOf(all, number + 1);
        more[number] = lent;
        all = more;
        return new long[] {number, lent.mailbox.address};
    }

    static LentMailbox withNumber(int number) {
        return all[number];
    }

    /** Returns the enclosure of {@code parcel}, whose layout is not known. */
    Object put(Parcel parcel) {
        return flattener.put(parcel, Outlines.UNKNOWN, 0, library);
    }

    /**
     * Sends the contents. Returns the enclosure of the reply, whose length is {@link
     * Bridge#UNKNOWN_CODE} if the binder has no such method.
     */
    Object transact(IBinder target, Object enclosure) throws RemoteException {
        ByteBuffer header = mailbox.header;
        int code = header.getInt(Mailbox.CODE);
        int flags = header.getInt(Mailbox.FLAGS);
        long outlines = header.getLong(Mailbox.TARGET);
        int outlinesLength = header.getInt(Mailbox.OUTLINES_LENGTH);
        boolean oneway = (flags & Bridge.ONEWAY) != 0;
        boolean isSensitive = (flags & Bridge.SENSITIVE) != 0;
        int javaFlags =
                (oneway ? IBinder.FLAG_ONEWAY : 0) | (isSensitive ? Sensitive.FLAG_CLEAR_BUF : 0);
        boolean keepsParcels = false;
        boolean isSmall = mailbox.length() <= MAX_KEPT_BYTES;
        Parcel data = spareData == null ? Parcel.obtain() : spareData;
        Parcel reply = spareReply == null ? Parcel.obtain() : spareReply;
        spareData = null;
        spareReply = null;
        try {
            mailbox.moveTo(data, enclosure);
            boolean hasJavaCaller = (flags & Bridge.ON_RUST_THREAD) == 0;
            boolean known = JavaCalls.call(target, code, javaFlags, data, reply, hasJavaCaller);
            Object enclosed = null;
            if (oneway || !known) {
                mailbox.setPlain(oneway ? 0 : Bridge.UNKNOWN_CODE);
            } else if (!flattener.putIfTiny(reply)) {
                Outlines ofReplies = Outlines.at(library, outlines, outlinesLength);
                enclosed =
                        isSensitive
                                ? flattener.putSensitive(reply, ofReplies, code, library)
                                : flattener.put(reply, ofReplies, code, library);
            }
            keepsParcels = isSmall && mailbox.length() <= MAX_KEPT_BYTES;
            return enclosed;
        } catch (RemoteException | RuntimeException | Error failure) {
            // No reply comes, so Rust will not ask for this.
            if (isSensitive) {
                mailbox.wipe(null);
            }
            throw failure;
        } finally {
            if (isSensitive) {
                Sensitive.wipeEnclosure(enclosure);
                Sensitive.wipe(data);
                Sensitive.wipe(reply);
            }
            spareData = keepOrRecycle(data, keepsParcels, spareData);
            spareReply = keepOrRecycle(reply, keepsParcels, spareReply);
        }
    }

    /** Returns the spare parcel from now on. A nested call may have left one. */
    private static Parcel keepOrRecycle(Parcel used, boolean isWorthKeeping, Parcel spare) {
        if (!isWorthKeeping || spare != null || Android10.CANNOT_DROP_OBJECTS) {
            used.recycle();
            return spare;
        }
        used.setDataSize(0);
        return used;
    }
}
