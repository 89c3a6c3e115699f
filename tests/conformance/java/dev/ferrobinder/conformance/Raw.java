package dev.ferrobinder.conformance;

import static org.junit.jupiter.api.Assertions.assertTrue;

import android.os.IBinder;
import android.os.Parcel;
import android.os.RemoteException;
import java.util.function.Consumer;

/** Calls with hand-written parcels. */
final class Raw {
    private Raw() {}

    /** Returns the whole reply. */
    static Parcel transact(IBinder target, int code, Consumer<Parcel> write)
            throws RemoteException {
        Parcel data = Parcel.obtain();
        Parcel reply = Parcel.obtain();
        try {
            write.accept(data);
            assertTrue(target.transact(code, data, reply, 0), "the code is unknown");
            return reply;
        } finally {
            data.recycle();
        }
    }

    /** Calls as AIDL does, and returns the reply after its header. */
    static Parcel call(IBinder target, String descriptor, int code, Consumer<Parcel> write)
            throws RemoteException {
        Consumer<Parcel> token = data -> data.writeInterfaceToken(descriptor);
        Parcel reply = transact(target, code, token.andThen(write));
        reply.readException();
        return reply;
    }
}
