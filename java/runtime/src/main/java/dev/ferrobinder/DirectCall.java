package dev.ferrobinder;

import android.os.IBinder;
import android.os.Parcel;
import android.os.RemoteException;

/**
 * Calls a Rust binder with no {@code Parcel}. An instance serves one call at a
 * time.
 *
 * <p>It is public only for {@code ferrobinder-ktx}, and can change in any release.
 *
 * @hidden
 */
public final class DirectCall {
    /** From {@link #transact}: the reply is for {@link #takeReply}, unless none is wanted. */
    public static final int REPLY_KEPT = Bridge.REPLIED;

    /** From {@link #transact}: the binder has no such method. */
    public static final int UNKNOWN_CODE = Bridge.UNKNOWN_CODE;

    private PlacedObjects objects;
    private Object reply;

    /** Of the thread that made the last call, which is likely to make the next. */
    private RustCalls lastCalls;

    public DirectCall() {}

    public static boolean reaches(IBinder binder) {
        return binder instanceof RustBinder;
    }

    /** Returns an interface token that carries no thread's policy or work source. */
    public static byte[] tokenOf(String descriptor) {
        Parcel parcel = Parcel.obtain();
        try {
            parcel.writeInterfaceToken(descriptor);
            parcel.setDataPosition(0);
            for (int word : WireProbe.tokenPrefix()) {
                parcel.writeInt(word);
            }
            return parcel.marshall();
        } finally {
            parcel.recycle();
        }
    }

    /**
     * Has the next call carry an {@code IBinder}, or take over a {@code ParcelFileDescriptor}, at
     * an {@code offset} after those before. The bytes leave room for it.
     */
    public void attach(int offset, Object object) {
        PlacedObjects attached = objects == null ? new PlacedObjects() : objects;
        // If this fails, the next call must not carry what came before.
        objects = null;
        attached.add(offset, object);
        objects = attached;
    }

    /** As the next method, for a call that is not sensitive. */
    public int transact(IBinder target, int code, boolean oneway, byte[] buffer, int length)
            throws RemoteException {
        return transact(target, code, oneway ? IBinder.FLAG_ONEWAY : 0, buffer, length);
    }

    /**
     * Sends the first {@code length} bytes of {@code buffer}, which start with an interface token.
     * Returns a constant above, or the length of a reply that it has left in {@code buffer}.
     */
    public int transact(IBinder target, int code, int flags, byte[] buffer, int length)
            throws RemoteException {
        RustBinder binder = (RustBinder) target;
        RustCalls calls = callsOfThisThread(binder);
        try {
            return exchange(calls, binder, code, RustCalls.flagsFor(flags), buffer, length);
        } finally {
            if ((flags & Sensitive.FLAG_CLEAR_BUF) != 0) {
                calls.mailbox.wipe(null);
            }
        }
    }

    /** As that, for a step of an eager call to {@code code}. Rust may decline it as unknown. */
    public int takeStep(IBinder target, int step, int code, byte[] buffer, int length)
            throws RemoteException {
        RustBinder binder = (RustBinder) target;
        RustCalls calls = callsOfThisThread(binder);
        return exchange(calls, binder, step, code << Bridge.METHOD_SHIFT, buffer, length);
    }

    private RustCalls callsOfThisThread(RustBinder binder) {
        if (lastCalls == null || lastCalls.thread != Thread.currentThread()) {
            lastCalls = RustCalls.ofThisThread(binder.library);
        }
        return lastCalls;
    }

    private int exchange(
            RustCalls calls, RustBinder binder, int code, int flags, byte[] buffer, int length)
            throws RemoteException {
        PlacedObjects attached = objects;
        objects = null;
        Mailbox mailbox = calls.mailbox;
        Object enclosure = buffer;
        if (attached == null) {
            mailbox.put(buffer, length);
        } else {
            enclosure = mailbox.put(buffer, length, attached, binder.library);
        }
        int outcome = calls.send(binder, code, flags, enclosure, this);
        if (outcome != Bridge.REPLY_IN_MAILBOX) {
            return outcome;
        }
        int replyLength = mailbox.length();
        if (replyLength > buffer.length) {
            keepReply(mailbox, null);
            return REPLY_KEPT;
        }
        if (replyLength <= Mailbox.MAX_BYTES) {
            mailbox.copyTo(buffer, replyLength);
        }
        return replyLength;
    }

    /** Returns a {@code byte[]}, or a {@code Parcel} to recycle if the reply holds objects. */
    public Object takeReply() {
        Object taken = reply;
        reply = null;
        return taken;
    }

    void keepReply(Mailbox mailbox, Object enclosure) {
        if (mailbox.holdsObjects()) {
            reply = mailbox.toParcel(enclosure);
        } else if (enclosure != null) {
            reply = enclosure;
        } else {
            byte[] bytes = new byte[mailbox.length()];
            mailbox.copyTo(bytes, bytes.length);
            reply = bytes;
        }
    }
}
