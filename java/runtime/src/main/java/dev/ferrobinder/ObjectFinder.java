package dev.ferrobinder;

import android.os.BadParcelableException;
import android.os.IBinder;
import android.os.Parcel;
import android.os.ParcelFileDescriptor;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds the binders and descriptors in a parcel.
 *
 * <p>Each starts with one of the kernel's type tags, but so may a sender's data. The tag only says
 * where to look; the parcel decides what is there.
 */
final class ObjectFinder {
    private static final int WORD = 4;

    /** The low byte of every tag, which comes first. */
    private static final byte LARGE_TYPE = (byte) 0x85;

    /** The tag and the flags come before an object's pointer or handle. */
    private static final int PAYLOAD_OFFSET = 8;

    /** A binder or a descriptor; the other field is null. */
    static final class Found {
        final int offset;
        final IBinder binder;
        final ParcelFileDescriptor descriptor;

        Found(int offset, IBinder binder, ParcelFileDescriptor descriptor) {
            this.offset = offset;
            this.binder = binder;
            this.descriptor = descriptor;
        }
    }

    private final Parcel parcel;
    private final byte[] bytes;
    private final int objectSize = WireProbe.objectSize();
    private final List<Found> found = new ArrayList<>();

    private ObjectFinder(Parcel parcel, byte[] bytes) {
        this.parcel = parcel;
        this.bytes = bytes;
    }

    /**
     * Reads the objects of a parcel that has some, and wipes their pointers from its raw {@code
     * bytes}. The caller owns the descriptors.
     */
    static List<Found> extract(Parcel parcel, byte[] bytes) {
        ObjectFinder finder = new ObjectFinder(parcel, bytes);
        try {
            finder.scan();
        } catch (RuntimeException | Error failure) {
            finder.closeDescriptors();
            throw failure;
        }
        return finder.found;
    }

    private void scan() {
        int offset = 0;
        while (offset + objectSize <= bytes.length) {
            Found object = looksLikeTag(offset) ? objectAt(offset) : null;
            if (object == null) {
                offset += WORD;
            } else {
                found.add(object);
                Arrays.fill(bytes, offset, offset + objectSize, (byte) 0);
                offset += objectSize;
            }
        }
        if (found.isEmpty()) {
            throw new BadParcelableException("the parcel holds an object at no multiple of 4");
        }
    }

    /** Tags are "sb*", "sh*", "fd*" and, for kinds that Java cannot read, "w?*", "pt*" and "fda". */
    private boolean looksLikeTag(int offset) {
        return bytes[offset] == LARGE_TYPE && (bytes[offset + 1] == '*' || bytes[offset + 1] == 'a');
    }

    private Found objectAt(int offset) {
        if (!parcelListsObjectAt(offset)) {
            return null;
        }
        parcel.setDataPosition(offset);
        boolean isDescriptor = bytes[offset + 3] == 'f' && bytes[offset + 1] == '*';
        IBinder binder = isDescriptor ? null : parcel.readStrongBinder();
        ParcelFileDescriptor descriptor = isDescriptor ? parcel.readFileDescriptor() : null;
        if (binder == null && descriptor == null) {
            throw new BadParcelableException("the object at offset " + offset + " cannot be read");
        }
        return new Found(offset, binder, descriptor);
    }

    private boolean parcelListsObjectAt(int offset) {
        // The quick way. It cannot judge a zero payload: forged, that reads as the service manager.
        if (bytes[offset + 3] == 's' && !payloadIsZero(offset)) {
            parcel.setDataPosition(offset);
            if (parcel.readStrongBinder() != null) {
                return true;
            }
        }
        if (Android5.TAKES_CUT_OBJECTS) {
            return Android5.listsObjectAt(parcel, offset);
        }
        Parcel piece = Parcel.obtain();
        try {
            piece.appendFrom(parcel, offset, objectSize);
            return piece.hasFileDescriptors() || RawBytes.marshallIfPlain(piece) == null;
        } finally {
            piece.recycle();
        }
    }

    private boolean payloadIsZero(int offset) {
        for (int i = offset + PAYLOAD_OFFSET; i < offset + objectSize; i++) {
            if (bytes[i] != 0) {
                return false;
            }
        }
        return true;
    }

    private void closeDescriptors() {
        for (Found object : found) {
            try {
                if (object.descriptor != null) {
                    object.descriptor.close();
                }
            } catch (IOException ignored) {
                // The failure that led here is the one to report.
            }
        }
    }
}
