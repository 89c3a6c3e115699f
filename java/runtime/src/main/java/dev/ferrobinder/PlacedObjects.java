package dev.ferrobinder;

import android.os.ParcelFileDescriptor;
import java.io.IOException;
import java.util.Arrays;

/** Binders and descriptors on their way to Rust, in the order of their offsets. */
class PlacedObjects {
    int count;
    int[] offsets = new int[1];

    /** An {@linkplain Mailbox enclosure}, whose descriptors this owns until they are sent. */
    Object[] enclosure = new Object[Mailbox.FIRST_OBJECT + 1];

    /** Takes an {@code IBinder} or a {@code ParcelFileDescriptor}. */
    final void add(int offset, Object object) {
        makeRoom();
        offsets[count] = offset;
        enclosure[Mailbox.FIRST_OBJECT + count++] = object;
    }

    final void makeRoom() {
        if (count == offsets.length) {
            enclosure = Arrays.copyOf(enclosure, Mailbox.FIRST_OBJECT + 4 * count);
            offsets = Arrays.copyOf(offsets, 4 * count);
        }
    }

    final Object get(int index) {
        return enclosure[Mailbox.FIRST_OBJECT + index];
    }

    final void closeDescriptors() {
        for (int i = 0; i < count; i++) {
            if (get(i) instanceof ParcelFileDescriptor) {
                close((ParcelFileDescriptor) get(i));
            }
        }
    }

    /** Returns the number of a descriptor, which the caller now owns. */
    static int detach(ParcelFileDescriptor descriptor) {
        int number = descriptor.detachFd();
        // It closes nothing, but Android 5 reports a leak without it.
        close(descriptor);
        return number;
    }

    private static void close(ParcelFileDescriptor descriptor) {
        try {
            descriptor.close();
        } catch (IOException gone) {
            // Linux has let go of it all the same.
        }
    }
}
