package dev.ferrobinder;

import android.os.Parcel;
import android.util.Log;

/** The exception header of a reply, read and written by the framework. */
final class Replies {
    private static final int WORD = 4;

    private Replies() {}

    /**
     * Makes {@code reply} carry {@code thrown}, even if Binder has no code for its class. Up to
     * {@link Android10}, it must hold no object.
     */
    static void replaceWithException(Parcel reply, Throwable thrown) {
        if (thrown instanceof Exception && tryToWrite(reply, (Exception) thrown)) {
            return;
        }
        // Only the message reaches Rust, so the stack trace goes to the log.
        Log.w(Failures.LOG_TAG, "A call from Rust threw what Binder cannot carry", thrown);
        tryToWrite(reply, new IllegalStateException(thrown.toString()));
    }

    /** Throws the exception in a reply that Rust wrote. */
    static void throwException(byte[] bytes) {
        Parcel reply = obtain(bytes);
        try {
            reply.readException();
        } finally {
            reply.recycle();
        }
    }

    /** Returns a reply with no such headers: the exception, or the number of words they took. */
    static byte[] readHeaders(byte[] bytes) {
        Parcel reply = obtain(bytes);
        Parcel outcome = Parcel.obtain();
        try {
            try {
                reply.readException();
                // Not writeNoException, which may write a header again.
                outcome.writeInt(0);
                outcome.writeInt(reply.dataPosition() / WORD);
            } catch (RuntimeException thrown) {
                replaceWithException(outcome, thrown);
            }
            return outcome.marshall();
        } finally {
            reply.recycle();
            outcome.recycle();
        }
    }

    private static boolean tryToWrite(Parcel reply, Exception exception) {
        reply.setDataSize(0);
        reply.setDataPosition(0);
        try {
            reply.writeException(exception);
            return true;
        } catch (RuntimeException hasNoCode) {
            return false;
        }
    }

    private static Parcel obtain(byte[] bytes) {
        Parcel parcel = Parcel.obtain();
        parcel.unmarshall(bytes, 0, bytes.length);
        parcel.setDataPosition(0);
        return parcel;
    }
}
