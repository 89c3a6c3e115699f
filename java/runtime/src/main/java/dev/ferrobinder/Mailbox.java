package dev.ferrobinder;

import android.os.BadParcelableException;
import android.os.IBinder;
import android.os.Parcel;
import android.os.ParcelFileDescriptor;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Memory that Java and Rust both reach, for one parcel at a time. Each JNI function that copies an
 * array costs as much as a small call. The receiver empties it at once, so calls may nest.
 *
 * <p>What does not fit crosses beside it, as the <i>enclosure</i>. For a plain parcel that is its
 * array of bytes, and for one whose bytes fit and that has one object, that object. Otherwise it is
 * an {@code Object[]} of the array of bytes, an array of places, and then the objects. Either array
 * is looked at only if its contents do not fit here.
 *
 * <p>A <i>place</i> is two longs: an offset with the object's kind in its low bits, and a value. On
 * the way to Rust, the value is a descriptor that Rust now owns, a Java binder's identity hash, or
 * a Rust binder's handle. On the way to Java, a descriptor is only lent, and every binder is a Java
 * one.
 */
final class Mailbox {
    static final int MAX_BYTES = 1024;

    /** The indices of an enclosure with objects. */
    static final int BYTE_ARRAY = 0;

    private static final int PLACE_ARRAY = 1;
    static final int FIRST_OBJECT = 2;

    private static final int WORD = 4;
    private static final int LONG = 8;
    private static final int MAX_PLACES = 8;

    /** Up to here, moving word by word costs less than a bulk copy, and no object fits. */
    static final int MAX_BYTES_BY_WORD = 3 * WORD;

    private static final int KIND_BITS = 3;
    private static final int DESCRIPTOR = 0;
    private static final int JAVA_BINDER = 1;
    private static final int RUST_BINDER = 2;

    /** Offsets, as in Rust's {@code Mailbox}, which says what each is for. */
    static final int TARGET = 0;

    static final int CODE = 8;
    static final int FLAGS = 12;
    static final int PID = 16;
    static final int UID = 20;
    static final int OUTLINES_LENGTH = 24;
    private static final int LENGTH = 32;
    private static final int OBJECT_COUNT = 36;
    private static final int PLACES = 40;
    private static final int BYTES = PLACES + MAX_PLACES * 2 * LONG;

    final ByteBuffer header =
            ByteBuffer.allocateDirect(BYTES + MAX_BYTES).order(ByteOrder.nativeOrder());

    final long address;

    /** A view of where the bytes go. */
    final ByteBuffer bytes;

    /** For the methods of {@code Parcel} that take only an array. */
    private final byte[] array = new byte[MAX_BYTES];

    Mailbox(long library) {
        address = Bridge.nativeAddressOf(library, header);
        header.position(BYTES);
        bytes = header.slice().order(ByteOrder.nativeOrder());
    }

    int length() {
        return header.getInt(LENGTH);
    }

    boolean holdsObjects() {
        return header.getInt(OBJECT_COUNT) != 0;
    }

    /** Says that {@link #bytes} has been filled, or the enclosure if that is too short. */
    void setPlain(int length) {
        header.putInt(LENGTH, length).putInt(OBJECT_COUNT, 0);
    }

    /** Returns the enclosure. */
    byte[] put(byte[] source, int length) {
        setPlain(length);
        if (length > MAX_BYTES) {
            return source;
        }
        bytes.clear();
        bytes.put(source, 0, length);
        return null;
    }

    /** Returns the enclosure, which {@code library} must then be given: it owns the descriptors. */
    Object put(byte[] source, int length, PlacedObjects objects, long library) {
        long[] places = objects.count > MAX_PLACES ? new long[2 * objects.count] : null;
        objects.enclosure[BYTE_ARRAY] = put(source, length);
        objects.enclosure[PLACE_ARRAY] = places;
        header.putInt(OBJECT_COUNT, objects.count);
        for (int i = 0; i < objects.count; i++) {
            Object object = objects.get(i);
            int kind = DESCRIPTOR;
            long value;
            if (object instanceof ParcelFileDescriptor) {
                value = PlacedObjects.detach((ParcelFileDescriptor) object);
            } else {
                long handle = RustBinder.handleOf(library, (IBinder) object);
                kind = handle != 0 ? RUST_BINDER : JAVA_BINDER;
                value = handle != 0 ? handle : System.identityHashCode(object);
            }
            setPlace(places, 2 * i, objects.offsets[i] | kind);
            setPlace(places, 2 * i + 1, value);
        }
        return objects.count == 1 && length <= MAX_BYTES ? objects.get(0) : objects.enclosure;
    }

    /** Copies out the bytes, which are here and not in the enclosure. */
    void copyTo(byte[] target, int length) {
        bytes.clear();
        bytes.get(target, 0, length);
    }

    /** Makes the contents all that an empty {@code parcel} holds. */
    void moveTo(Parcel parcel, Object enclosure) {
        int count = header.getInt(OBJECT_COUNT);
        if (count == 0) {
            unmarshall(parcel, enclosure);
            return;
        }
        boolean isAlone = count == 1 && length() <= MAX_BYTES;
        Object[] parts = isAlone ? new Object[] {null, null, enclosure} : (Object[]) enclosure;
        unmarshall(parcel, parts[BYTE_ARRAY]);
        long[] places = (long[]) parts[PLACE_ARRAY];
        for (int i = 0; i < count; i++) {
            int where = (int) place(places, 2 * i);
            parcel.setDataPosition(where & ~KIND_BITS);
            if ((where & KIND_BITS) == DESCRIPTOR) {
                writeDescriptor(parcel, (int) place(places, 2 * i + 1));
            } else {
                parcel.writeStrongBinder((IBinder) parts[FIRST_OBJECT + i]);
            }
        }
        parcel.setDataPosition(parcel.dataSize());
    }

    /** Returns the contents in a parcel, for the caller to recycle. */
    Parcel toParcel(Object enclosure) {
        Parcel parcel = Parcel.obtain();
        try {
            moveTo(parcel, enclosure);
            return parcel;
        } catch (RuntimeException | Error failure) {
            parcel.recycle();
            throw failure;
        }
    }

    /** Moves the contents to a caller's own reply. */
    void moveToReply(Parcel reply, Object enclosure) {
        int length = length();
        if (length <= MAX_BYTES_BY_WORD) {
            for (int offset = 0; offset < length; offset += WORD) {
                reply.writeInt(header.getInt(BYTES + offset));
            }
            return;
        }
        // Unmarshalling over an object would leave it listed, with our bytes as its pointers.
        if (reply.dataSize() != 0) {
            if (Android10.CANNOT_DROP_OBJECTS) {
                Android10.requireNoObjects(reply);
            }
            reply.setDataSize(0);
        }
        moveTo(reply, enclosure);
    }

    /** Zeroes the bytes here and in {@code enclosure}, once a sensitive parcel has been taken. */
    void wipe(Object enclosure) {
        Arrays.fill(array, (byte) 0);
        bytes.clear();
        bytes.put(array);
        Sensitive.wipeEnclosure(enclosure);
    }

    private void unmarshall(Parcel parcel, Object enclosed) {
        int length = length();
        if (length > MAX_BYTES) {
            parcel.unmarshall((byte[]) enclosed, 0, length);
        } else if (ParcelBuffers.available) {
            bytes.clear().limit(length);
            ParcelBuffers.unmarshall(parcel, bytes);
        } else {
            copyTo(array, length);
            parcel.unmarshall(array, 0, length);
        }
    }

    private long place(long[] places, int index) {
        return places == null ? header.getLong(PLACES + index * LONG) : places[index];
    }

    private void setPlace(long[] places, int index, long value) {
        if (places == null) {
            header.putLong(PLACES + index * LONG, value);
        } else {
            places[index] = value;
        }
    }

    private static void writeDescriptor(Parcel parcel, int fd) {
        // No public call makes a FileDescriptor of a number without owning it, hence a duplicate.
        try (ParcelFileDescriptor duplicate = ParcelFileDescriptor.fromFd(fd)) {
            parcel.writeFileDescriptor(duplicate.getFileDescriptor());
        } catch (IOException failure) {
            throw new BadParcelableException("cannot duplicate a file descriptor: " + failure);
        }
    }
}
