package dev.ferrobinder.interop;

import static org.junit.jupiter.api.Assertions.assertEquals;

import android.os.IBinder;
import android.os.Parcel;
import android.os.Parcelable;
import android.os.RemoteException;
import dev.ferrobinder.support.Hex;
import dev.ferrobinder.support.TypedObjects;
import java.util.Arrays;
import java.util.function.Consumer;

/** Parcels as text, so that a failure shows where two differ. */
final class Parcels {
    private Parcels() {}

    static String hexOf(Parcelable value) {
        return hexOf(parcel -> TypedObjects.write(parcel, value, 0));
    }

    static String hexOf(Consumer<Parcel> write) {
        Parcel parcel = Parcel.obtain();
        try {
            write.accept(parcel);
            return hexFrom(parcel, 0);
        } finally {
            parcel.recycle();
        }
    }

    /** Sends exactly what {@code write} writes, and returns the reply after its header. */
    static String transact(IBinder target, int code, Consumer<Parcel> write) throws RemoteException {
        Parcel data = Parcel.obtain();
        Parcel reply = Parcel.obtain();
        try {
            write.accept(data);
            target.transact(code, data, reply, 0);
            reply.readException();
            return hexFrom(reply, reply.dataPosition());
        } finally {
            data.recycle();
            reply.recycle();
        }
    }

    /** Reads all of what {@link #hexOf(Parcelable)} gives. */
    static <T> T read(String hex, Parcelable.Creator<T> creator) {
        byte[] bytes = Hex.parse(hex);
        Parcel parcel = Parcel.obtain();
        parcel.unmarshall(bytes, 0, bytes.length);
        parcel.setDataPosition(0);
        T value = TypedObjects.read(parcel, creator);
        assertEquals(0, parcel.dataAvail(), "bytes are left");
        parcel.recycle();
        return value;
    }

    private static String hexFrom(Parcel parcel, int offset) {
        byte[] bytes = parcel.marshall();
        return Hex.of(Arrays.copyOfRange(bytes, offset, bytes.length));
    }
}
