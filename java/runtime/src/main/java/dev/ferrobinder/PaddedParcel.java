package dev.ferrobinder;

import android.os.Parcel;
import java.lang.ref.WeakReference;
import java.util.concurrent.atomic.AtomicReference;

/**
 * A copy of a parcel with zeros after it, for a {@code CREATOR} to read.
 *
 * <p>Any number in the data may call for up to 1 MiB of zeros. So that this costs no time, the
 * process keeps one such parcel until the next collection. A parcel that shrinks keeps its memory.
 */
final class PaddedParcel {
    private static final byte[] ZEROS = new byte[4 << 10];
    private static final int MAX_REUSED_DATA = 64 << 10;

    private static final AtomicReference<WeakReference<PaddedParcel>> SPARE =
            new AtomicReference<>();

    final Parcel parcel = Parcel.obtain();

    private final WeakReference<PaddedParcel> weakSelf = new WeakReference<>(this);

    /** From the end of the data up to here, the parcel's memory is zero. */
    private int zeroedSize;

    private int dataSize;
    private boolean holdsObjects;

    private PaddedParcel() {}

    /** Takes the contents of {@code mailbox}, and has at least {@code paddedSize} bytes in all. */
    static PaddedParcel of(Mailbox mailbox, Object enclosure, int paddedSize) {
        PaddedParcel spare = exchangeSpare(null);
        PaddedParcel padded = spare == null ? new PaddedParcel() : spare;
        try {
            padded.fill(mailbox, enclosure, paddedSize);
            return padded;
        } catch (RuntimeException | Error failure) {
            padded.parcel.recycle();
            throw failure;
        }
    }

    void release() {
        if (dataSize > MAX_REUSED_DATA || (holdsObjects && Android10.CANNOT_DROP_OBJECTS)) {
            parcel.recycle();
            return;
        }
        parcel.setDataSize(0);
        PaddedParcel displaced = exchangeSpare(weakSelf);
        if (displaced != null) {
            displaced.parcel.recycle();
        }
    }

    private static PaddedParcel exchangeSpare(WeakReference<PaddedParcel> next) {
        WeakReference<PaddedParcel> spare = SPARE.getAndSet(next);
        return spare == null ? null : spare.get();
    }

    private void fill(Mailbox mailbox, Object enclosure, int paddedSize) {
        int earlierSize = dataSize;
        dataSize = mailbox.length();
        holdsObjects = mailbox.holdsObjects();
        mailbox.moveTo(parcel, enclosure);
        if (zeroedSize < dataSize || parcel.dataCapacity() < zeroedSize) {
            zeroedSize = dataSize;
        }
        parcel.setDataSize(Math.max(paddedSize, earlierSize));
        writeZeros(dataSize, earlierSize);
        writeZeros(zeroedSize, paddedSize);
        zeroedSize = Math.max(zeroedSize, paddedSize);
    }

    private void writeZeros(int start, int end) {
        if (end <= start) {
            return;
        }
        // An array's length comes before it, and the piece before then overwrites that.
        for (int last = end; last > start + 4; last -= ZEROS.length) {
            int first = Math.max(start, last - ZEROS.length - 4);
            parcel.setDataPosition(first);
            parcel.writeByteArray(ZEROS, 0, last - first - 4);
        }
        parcel.setDataPosition(start);
        parcel.writeInt(0);
    }
}
