package dev.ferrobinder;

import android.os.BadParcelableException;
import java.nio.ByteBuffer;

/**
 * Finds the objects in data whose layout no outline gives.
 *
 * <p>Each starts with one of the kernel's type tags, but so may a sender's data. A tag only says
 * where to look; the parcel decides what is there. Asking it is silent only if the question expects
 * the right answer: reading a false binder is logged, and copying a real one as bytes throws.
 */
final class ObjectSearch {
    private static final int WORD = 4;

    private static final int LOCAL_BINDER = 0x73622a85;
    private static final int HANDLE = 0x73682a85;
    private static final int DESCRIPTOR = 0x66642a85;

    /** The kernel has given no higher bit a meaning. */
    private static final int FLAG_BITS = 0xffff;

    private final ParcelObjects objects;
    private final int start;
    private final ByteBuffer bytes;
    private final int objectSize = WireProbe.objectSize();
    private boolean trustsLooks;

    private ObjectSearch(ParcelObjects objects, int start, int end, boolean trustsLooks) {
        this.objects = objects;
        this.start = start;
        this.trustsLooks = trustsLooks;
        bytes = objects.rawBytes(start, end);
    }

    /** Expects a binder where all of its words look like one, until that proves wrong once. */
    static void byLooks(ParcelObjects objects, int start, int end) {
        if (end - start >= WireProbe.objectSize()) {
            new ObjectSearch(objects, start, end, true).run();
        }
    }

    static void byLooks(ParcelObjects objects) {
        byLooks(objects, 0, objects.endOfWords());
    }

    /** Misses none that Java can read, and takes no forgery, at an exception for each binder. */
    static void exactly(ParcelObjects objects) {
        new ObjectSearch(objects, 0, objects.endOfWords(), false).run();
    }

    private void run() {
        boolean hasDescriptors = objects.parcel.hasFileDescriptors();
        for (int index = 0; index <= bytes.limit() - objectSize; ) {
            int tag = bytes.getInt(index);
            boolean isTaken =
                    tag == LOCAL_BINDER || tag == HANDLE
                            ? takeBinder(index)
                            : tag == DESCRIPTOR && hasDescriptors && takeDescriptor(index);
            index += isTaken ? objectSize : WORD;
        }
    }

    private boolean takeBinder(int index) {
        if (!trustsLooks) {
            return objects.listsObjectAt(start + index)
                    && require(objects.addBinderAt(start + index), index);
        }
        if (!looksLikeBinder(index)) {
            return false;
        }
        trustsLooks = objects.addBinderAt(start + index);
        return trustsLooks;
    }

    private boolean takeDescriptor(int index) {
        return looksWhole(index)
                && objects.listsObjectAt(start + index)
                && require(objects.addDescriptorAt(start + index), index);
    }

    private boolean looksLikeBinder(int index) {
        // A null has no pointer.
        return looksWhole(index) && bytes.getInt(index + ParcelObjects.PAYLOAD_OFFSET) != 0;
    }

    private boolean looksWhole(int index) {
        return !trustsLooks || (bytes.getInt(index + WORD) & ~FLAG_BITS) == 0;
    }

    private boolean require(boolean isRead, int index) {
        if (!isRead) {
            int offset = start + index;
            throw new BadParcelableException("the object at offset " + offset + " cannot be read");
        }
        return true;
    }
}
