package dev.ferrobinder;

import android.os.Binder;
import android.os.IBinder;
import android.os.Parcel;
import android.os.RemoteException;
import android.os.StrictMode;

/** What one thread needs to call Rust binders. */
final class RustCalls {
    private static final ThreadLocal<RustCalls> OF_THREAD = new ThreadLocal<>();

    final Thread thread = Thread.currentThread();
    final Mailbox mailbox;
    final Flattener flattener;

    private int depth;

    /** Of the innermost call, once something has changed it. */
    private StrictMode.ThreadPolicy callersPolicy;

    private RustCalls(long library) {
        mailbox = new Mailbox(library);
        flattener = new Flattener(mailbox);
    }

    static RustCalls ofThisThread(long library) {
        RustCalls calls = OF_THREAD.get();
        if (calls == null) {
            calls = new RustCalls(library);
            OF_THREAD.set(calls);
        }
        return calls;
    }

    /** Takes the reply to the call that Rust is serving on this thread. */
    static void writeReply(Object reply, Object enclosure) {
        Mailbox mailbox = OF_THREAD.get().mailbox;
        boolean isSensitive = (mailbox.header.getInt(Mailbox.FLAGS) & Bridge.SENSITIVE) != 0;
        boolean keepsEnclosure = reply instanceof DirectCall && !mailbox.holdsObjects();
        try {
            if (reply instanceof Parcel) {
                mailbox.moveToReply((Parcel) reply, enclosure);
            } else {
                ((DirectCall) reply).keepReply(mailbox, enclosure);
            }
        } finally {
            if (isSensitive) {
                mailbox.wipe(keepsEnclosure ? null : enclosure);
            }
        }
    }

    /**
     * Has the thread's strict-mode policy restored when Rust returns to its Java caller. Returns
     * false if this thread is not in a call to a Rust binder.
     */
    static boolean restorePolicyOnReturn() {
        RustCalls calls = OF_THREAD.get();
        if (calls == null || calls.depth == 0) {
            return false;
        }
        if (calls.callersPolicy == null) {
            calls.callersPolicy = StrictMode.getThreadPolicy();
        }
        return true;
    }

    /** The bridge's flags for those of {@code IBinder}. */
    static int flagsFor(int flags) {
        int oneway = (flags & IBinder.FLAG_ONEWAY) != 0 ? Bridge.ONEWAY : 0;
        return oneway | ((flags & Sensitive.FLAG_CLEAR_BUF) != 0 ? Bridge.SENSITIVE : 0);
    }

    /** Sends what is in the mailbox. Returns as {@link Bridge#nativeTransact} does. */
    int send(RustBinder target, int code, int flags, Object enclosure, Object reply)
            throws RemoteException {
        mailbox.header
                .putLong(Mailbox.TARGET, target.handle)
                .putInt(Mailbox.CODE, code)
                .putInt(Mailbox.FLAGS, flags)
                .putInt(Mailbox.PID, Binder.getCallingPid())
                .putInt(Mailbox.UID, Binder.getCallingUid());
        StrictMode.ThreadPolicy outerPolicy = callersPolicy;
        callersPolicy = null;
        depth++;
        try {
            return Bridge.nativeTransact(target.library, target, mailbox.address, enclosure, reply);
        } finally {
            depth--;
            StrictMode.ThreadPolicy policy = callersPolicy;
            callersPolicy = outerPolicy;
            if (policy != null) {
                StrictMode.setThreadPolicy(policy);
            }
        }
    }
}
