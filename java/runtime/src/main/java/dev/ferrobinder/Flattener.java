package dev.ferrobinder;

import android.os.BadParcelableException;
import android.os.Parcel;

/**
 * Puts parcels in a {@link Mailbox}.
 *
 * <p>{@code marshall} throws if a parcel holds an object, and no public method lists them. So the
 * method's {@link Outline} leads the way, and a parcel that it does not fit is searched.
 */
final class Flattener {
    private static final int WORD = 4;

    private final Mailbox mailbox;
    private final Scratch scratch = new Scratch();

    Flattener(Mailbox mailbox) {
        this.mailbox = mailbox;
    }

    /** Returns the enclosure, which {@code library} must then be given. */
    Object put(Parcel parcel, Outlines outlines, int code, long library) {
        Outline outline = outlines.of(code);
        try {
            return outline == null
                    ? putPlain(parcel)
                    : putByOutline(parcel, outline, outlines, code, library);
        } catch (RuntimeException misled) {
            outlines.noteLongData(code, true);
            return putBySearch(parcel, library);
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
        return mailbox.put(bytes, bytes.length);
    }

    private Object putByOutline(
            Parcel parcel, Outline outline, Outlines outlines, int code, long library) {
        ParcelObjects objects = new ParcelObjects(parcel, scratch);
        try {
            new OutlineWalk(objects, outlines, code).follow(outline);
            if (objects.count == 0) {
                return putPlain(parcel);
            }
            byte[] bytes = objects.copyBytes();
            return mailbox.put(bytes, bytes.length, objects, library);
        } catch (RuntimeException | Error failure) {
            abandon(objects);
            throw failure;
        }
    }

    private Object putBySearch(Parcel parcel, long library) {
        ParcelObjects objects = new ParcelObjects(parcel, scratch);
        try {
            ObjectSearch.exactly(objects);
            byte[] bytes = copyBytes(objects);
            return objects.count == 0
                    ? mailbox.put(bytes, bytes.length)
                    : mailbox.put(bytes, bytes.length, objects, library);
        } catch (RuntimeException | Error failure) {
            abandon(objects);
            throw failure;
        }
    }

    private static byte[] copyBytes(ParcelObjects objects) {
        try {
            return objects.copyBytes();
        } catch (RuntimeException holdsObject) {
            throw new BadParcelableException(
                    "the parcel holds an object of a kind that Java cannot read, or at no"
                            + " multiple of 4");
        }
    }

    private void abandon(ParcelObjects objects) {
        objects.closeDescriptors();
        scratch.discard();
    }
}
