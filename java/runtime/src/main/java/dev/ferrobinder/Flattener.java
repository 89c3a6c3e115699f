package dev.ferrobinder;

import android.os.BadParcelableException;
import android.os.Parcel;
import java.util.Arrays;

/**
 * Puts parcels in a {@link Mailbox}.
 *
 * <p>{@code marshall} throws if a parcel holds an object, and no public method lists them. So the
 * method's {@link Outline} leads the way, and a parcel that it does not fit is searched.
 */
final class Flattener {
    private static final int WORD = 4;

    private interface Finder {
        void find(ParcelObjects objects);
    }

    private final Mailbox mailbox;
    private final Scratch scratch = new Scratch();
    private boolean isSensitive;

    Flattener(Mailbox mailbox) {
        this.mailbox = mailbox;
    }

    /** Returns the enclosure, which {@code library} must then be given. */
    Object put(Parcel parcel, Outlines outlines, int code, long library) {
        Outline outline = outlines.of(code);
        try {
            if (outline == null) {
                return putPlain(parcel);
            }
            Finder walk = objects -> new OutlineWalk(objects, outlines, code).follow(outline);
            return putWith(walk, parcel, library);
        } catch (RuntimeException misled) {
            outlines.noteLongData(code, true);
            return putBySearch(parcel, library);
        }
    }

    /** As {@link #put}, but keeps no copy apart from the mailbox and the enclosure. */
    Object putSensitive(Parcel parcel, Outlines outlines, int code, long library) {
        isSensitive = true;
        try {
            return put(parcel, outlines, code, library);
        } finally {
            isSensitive = false;
            scratch.wipe();
        }
    }

    /** Takes a parcel that is too short for an object, from its position at the start. */
    boolean putIfTiny(Parcel parcel) {
        int size = parcel.dataSize();
        if (size > Mailbox.MAX_BYTES_BY_WORD || size % WORD != 0) {
            return false;
        }
        mailbox.bytes.clear();
        for (int offset = 0; offset < size; offset += WORD) {
            mailbox.bytes.putInt(offset, parcel.readInt());
        }
        mailbox.setPlain(size);
        return true;
    }

    private Object putPlain(Parcel parcel) {
        if (ParcelBuffers.available) {
            int size = parcel.dataSize();
            if (size <= Mailbox.MAX_BYTES) {
                mailbox.bytes.clear();
                ParcelBuffers.marshall(parcel, mailbox.bytes);
                mailbox.setPlain(size);
                return null;
            }
        }
        byte[] bytes = parcel.marshall();
        return afterCopying(bytes, mailbox.put(bytes, bytes.length));
    }

    /** Returns {@code enclosure}, which holds {@code bytes} only if the mailbox has no room. */
    private Object afterCopying(byte[] bytes, Object enclosure) {
        if (isSensitive && bytes.length <= Mailbox.MAX_BYTES) {
            Arrays.fill(bytes, (byte) 0);
        }
        return enclosure;
    }

    private Object putBySearch(Parcel parcel, long library) {
        try {
            return putWith(ObjectSearch::byLooks, parcel, library);
        } catch (RuntimeException misledAgain) {
            // An object has flags that none should have, or is the service manager.
        }
        try {
            return putWith(ObjectSearch::exactly, parcel, library);
        } catch (BadParcelableException unreadable) {
            throw unreadable;
        } catch (RuntimeException holdsObject) {
            throw new BadParcelableException(
                    "the parcel holds an object of a kind that Java cannot read, or at no"
                            + " multiple of 4");
        }
    }

    /** Throws if {@code finder} misses an object. */
    private Object putWith(Finder finder, Parcel parcel, long library) {
        ParcelObjects objects = new ParcelObjects(parcel, scratch);
        try {
            finder.find(objects);
            objects.closeWindow();
            if (objects.count == 0) {
                return putPlain(parcel);
            }
            byte[] bytes = objects.copyBytes();
            return afterCopying(bytes, mailbox.put(bytes, bytes.length, objects, library));
        } catch (RuntimeException | Error failure) {
            objects.closeDescriptors();
            objects.closeWindow();
            scratch.discard();
            throw failure;
        }
    }
}
