package dev.ferrobinder;

import android.os.Build;
import android.os.IBinder;
import android.os.Parcel;
import android.os.RemoteException;

/**
 * Ways around emptying a parcel. Up to Android 10 without a security patch, {@code setDataSize(0)}
 * frees the list of a parcel's objects and goes on using it. Only {@code recycle} is safe.
 */
final class Android10 {
    static final boolean CANNOT_DROP_OBJECTS = Build.VERSION.SDK_INT <= 29;

    private Android10() {}

    /** Calls a stub in this process, and leaves {@code reply} empty if it throws. */
    static boolean callWithDraft(IBinder stub, int code, Parcel data, Parcel reply, int flags)
            throws RemoteException {
        Parcel draft = Parcel.obtain();
        try {
            boolean known = JavaCalls.enter(stub, code, data, draft, flags);
            reply.appendFrom(draft, 0, draft.dataSize());
            reply.setDataPosition(0);
            return known;
        } finally {
            draft.recycle();
        }
    }

    /** For a caller's own reply, which cannot be recycled. */
    static void requireNoObjects(Parcel reply) {
        if (Scratch.holdsObject(reply)) {
            throw new IllegalArgumentException(
                    "the reply still holds a binder or a descriptor, which this Android cannot"
                            + " drop safely; obtain a new parcel for each call");
        }
    }
}
