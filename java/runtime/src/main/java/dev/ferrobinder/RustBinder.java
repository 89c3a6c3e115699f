package dev.ferrobinder;

import android.os.Binder;
import android.os.IBinder;
import android.os.IInterface;
import android.os.Parcel;
import android.os.RemoteException;
import android.util.Log;
import java.io.FileDescriptor;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;

/**
 * The Java peer of a Rust binder.
 *
 * <p>The binder may be a proxy of another transport, which can die. So the methods that a local
 * {@code Binder} answers by itself ask Rust.
 */
final class RustBinder extends Binder {
    final long library;
    final long handle;

    private final Outlines outlines;

    /** Guards itself and {@link #dead}. */
    private final List<DeathRecipient> recipients = new ArrayList<>(0);

    private boolean dead;
    private volatile String descriptor;

    RustBinder(long library, long handle, Outlines outlines) {
        this.library = library;
        this.handle = handle;
        this.outlines = outlines;
    }

    /** Returns 0 unless {@code binder} belongs to {@code library}. */
    static long handleOf(long library, IBinder binder) {
        boolean own = binder instanceof RustBinder && ((RustBinder) binder).library == library;
        return own ? ((RustBinder) binder).handle : 0;
    }

    /**
     * Whether the innermost {@link #onTransact} serves another process. Only the stack tells, since
     * a local call keeps the identity of the call around it.
     */
    static boolean isCalledByDriver() {
        for (StackTraceElement frame : new Throwable().getStackTrace()) {
            if (frame.getClassName().equals(Binder.class.getName())) {
                return frame.getMethodName().startsWith("execTransact");
            }
        }
        return false;
    }

    @Override
    protected boolean onTransact(int code, Parcel data, Parcel reply, int flags)
            throws RemoteException {
        RustCalls calls = RustCalls.ofThisThread(library);
        boolean isSensitive = (flags & Sensitive.FLAG_CLEAR_BUF) != 0;
        Object enclosure = null;
        try {
            if (data == null) {
                calls.mailbox.setPlain(0);
            } else if (isSensitive) {
                enclosure = calls.flattener.putSensitive(data, outlines, code, library);
            } else {
                enclosure = calls.flattener.put(data, outlines, code, library);
            }
            int outcome = calls.send(this, code, RustCalls.flagsFor(flags), enclosure, reply);
            if (outcome == Bridge.REPLY_IN_MAILBOX) {
                calls.mailbox.moveToReply(reply, enclosure);
            }
            return outcome != Bridge.UNKNOWN_CODE;
        } finally {
            if (isSensitive) {
                calls.mailbox.wipe(enclosure);
            }
        }
    }

    @Override
    public String getInterfaceDescriptor() {
        if (descriptor == null) {
            Parcel reply = Parcel.obtain();
            try {
                if (ask(INTERFACE_TRANSACTION, reply)) {
                    descriptor = reply.readString();
                }
            } finally {
                reply.recycle();
            }
        }
        return descriptor;
    }

    /** Before API 28, the inherited method throws unless an interface has been attached. */
    @Override
    public IInterface queryLocalInterface(String descriptor) {
        return null;
    }

    @Override
    public boolean pingBinder() {
        return ask(PING_TRANSACTION, null);
    }

    @Override
    public boolean isBinderAlive() {
        synchronized (recipients) {
            return !dead;
        }
    }

    @Override
    protected void dump(FileDescriptor out, PrintWriter writer, String[] args) {
        Parcel data = Parcel.obtain();
        Parcel reply = Parcel.obtain();
        try {
            data.writeFileDescriptor(out);
            data.writeStringArray(args);
            transact(DUMP_TRANSACTION, data, reply, 0);
            reply.readException();
        } catch (RemoteException failure) {
            writer.println("Cannot dump: " + failure);
        } finally {
            data.recycle();
            reply.recycle();
        }
    }

    @Override
    public void linkToDeath(DeathRecipient recipient, int flags) {
        synchronized (recipients) {
            if (recipients.isEmpty()) {
                Bridge.nativeWatchForDeath(library, this, handle);
            }
            recipients.add(recipient);
        }
    }

    @Override
    public boolean unlinkToDeath(DeathRecipient recipient, int flags) {
        synchronized (recipients) {
            recipients.remove(recipient);
            return !dead;
        }
    }

    void reportDeath() {
        List<DeathRecipient> toTell;
        synchronized (recipients) {
            dead = true;
            toTell = new ArrayList<>(recipients);
            recipients.clear();
        }
        for (DeathRecipient recipient : toTell) {
            try {
                recipient.binderDied();
            } catch (RuntimeException | Error failure) {
                Log.w(Failures.LOG_TAG, "A death recipient failed", failure);
            }
        }
    }

    /** Sends one of Binder's own transactions, and says whether the binder could be reached. */
    private boolean ask(int code, Parcel reply) {
        // As this process, so that Rust throws for a dead proxy and does not reply with the error.
        long identity = clearCallingIdentity();
        try {
            return transact(code, null, reply, 0);
        } catch (RemoteException unreachable) {
            return false;
        } finally {
            restoreCallingIdentity(identity);
        }
    }
}
