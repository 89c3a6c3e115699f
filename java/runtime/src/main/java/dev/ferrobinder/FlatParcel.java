package dev.ferrobinder;

import android.os.BadParcelableException;
import android.os.IBinder;
import android.os.Parcel;
import android.os.ParcelFileDescriptor;
import java.io.IOException;
import java.util.List;

/**
 * A parcel as it crosses the border: its bytes in bulk, and a list of its objects.
 *
 * <p>Each object has three numbers in {@link #places}: its offset, its kind, and a value. On the
 * way to Rust, the value is a descriptor that Rust now owns, a Java binder's identity hash, or a
 * Rust binder's handle. On the way to Java, a descriptor is only lent, and every binder is a Java
 * one.
 */
final class FlatParcel {
    static final FlatParcel EMPTY = new FlatParcel(new byte[0], null, null);

    private static final int PLACE_SIZE = 3;
    private static final long DESCRIPTOR = 0;
    private static final long JAVA_BINDER = 1;
    private static final long RUST_BINDER = 2;

    /** Zero where an object is. */
    final byte[] bytes;

    /** Null if there are no objects. */
    final long[] places;

    /** One element per place, null for a descriptor. Null if there are no objects. */
    final Object[] binders;

    FlatParcel(byte[] bytes, long[] places, Object[] binders) {
        this.bytes = bytes;
        this.places = places;
        this.binders = binders;
    }

    /** Flattens {@code parcel} for {@code library}, which must then be given the result. */
    static FlatParcel of(Parcel parcel, long library) {
        byte[] bytes = RawBytes.marshallIfPlain(parcel);
        return bytes == null ? withObjects(parcel, library) : new FlatParcel(bytes, null, null);
    }

    /** The same, for a parcel that {@code marshall} has refused. */
    static FlatParcel withObjects(Parcel parcel, long library) {
        byte[] bytes = RawBytes.ofParcelWithObjects(parcel);
        List<ObjectFinder.Found> objects = ObjectFinder.extract(parcel, bytes);
        long[] places = new long[objects.size() * PLACE_SIZE];
        Object[] binders = new Object[objects.size()];
        for (int i = 0, place = 0; i < binders.length; i++, place += PLACE_SIZE) {
            ObjectFinder.Found found = objects.get(i);
            places[place] = found.offset;
            if (found.binder == null) {
                places[place + 1] = DESCRIPTOR;
                places[place + 2] = detach(found.descriptor);
            } else {
                long handle = RustBinder.handleOf(library, found.binder);
                places[place + 1] = handle != 0 ? RUST_BINDER : JAVA_BINDER;
                places[place + 2] = handle != 0 ? handle : System.identityHashCode(found.binder);
                binders[i] = found.binder;
            }
        }
        return new FlatParcel(bytes, places, binders);
    }

    /** Returns the number of a descriptor, which the caller now owns. */
    static int detach(ParcelFileDescriptor descriptor) {
        int number = descriptor.detachFd();
        try {
            // It closes nothing, but Android 5 reports a leak without it.
            descriptor.close();
        } catch (IOException impossible) {
            // There is no file left to fail.
        }
        return number;
    }

    /** Unmarshalling over an object would leave it listed, with our bytes as its pointers. */
    static void empty(Parcel parcel) {
        if (parcel.dataSize() != 0) {
            if (Android10.CANNOT_DROP_OBJECTS) {
                Android10.requireNoObjects(parcel);
            }
            parcel.setDataSize(0);
        }
    }

    /** Returns this as one value: the bytes alone, or all three arrays if there are objects. */
    Object packed() {
        return places == null ? bytes : new Object[] {bytes, places, binders};
    }

    /** Returns a parcel for the caller to recycle. */
    Parcel toParcel() {
        Parcel parcel = Parcel.obtain();
        try {
            writeTo(parcel);
            return parcel;
        } catch (RuntimeException | Error failure) {
            parcel.recycle();
            throw failure;
        }
    }

    /** Makes this all that {@code parcel} holds. */
    void writeTo(Parcel parcel) {
        empty(parcel);
        parcel.unmarshall(bytes, 0, bytes.length);
        if (places == null) {
            return;
        }
        for (int i = 0, place = 0; i < binders.length; i++, place += PLACE_SIZE) {
            parcel.setDataPosition((int) places[place]);
            if (places[place + 1] == DESCRIPTOR) {
                writeDescriptor(parcel, (int) places[place + 2]);
            } else {
                parcel.writeStrongBinder((IBinder) binders[i]);
            }
        }
        parcel.setDataPosition(parcel.dataSize());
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
