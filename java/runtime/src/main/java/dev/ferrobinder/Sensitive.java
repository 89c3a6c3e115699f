package dev.ferrobinder;

import android.os.Parcel;
import java.util.Arrays;

/**
 * What a call of an interface with {@code @SensitiveData} needs.
 *
 * <p>It is public only for {@code ferrobinder-ktx}, and can change in any release.
 *
 * @hidden
 */
public final class Sensitive {
    /** {@code IBinder.FLAG_CLEAR_BUF}, which the SDK hides. Releases before API 31 ignore it. */
    public static final int FLAG_CLEAR_BUF = 0x20;

    private Sensitive() {}

    /**
     * Empties a parcel and zeroes its memory, as the hidden {@code markSensitive} would. Up to API
     * 29 it does nothing, since no parcel is safe to empty there.
     */
    public static void wipe(Parcel parcel) {
        if (Android10.CANNOT_DROP_OBJECTS) {
            return;
        }
        // This gives a received buffer back to the driver, and keeps any other.
        parcel.setDataSize(0);
        int capacity = parcel.dataCapacity() / 4 * 4;
        parcel.unmarshall(new byte[capacity], 0, capacity);
        parcel.setDataSize(0);
        parcel.setDataPosition(0);
    }

    /** Zeroes the bytes in a {@link Mailbox}'s enclosure, if it has any. */
    static void wipeEnclosure(Object enclosure) {
        boolean hasParts = enclosure instanceof Object[];
        Object bytes = hasParts ? ((Object[]) enclosure)[Mailbox.BYTE_ARRAY] : enclosure;
        if (bytes instanceof byte[]) {
            Arrays.fill((byte[]) bytes, (byte) 0);
        }
    }
}
