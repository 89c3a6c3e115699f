package dev.ferrobinder;

import android.os.Binder;
import android.os.DeadObjectException;
import android.os.IBinder;
import android.os.Parcel;
import android.os.RemoteException;
import android.os.StrictMode;

/** Calls from Rust to Java's binders, which behave the same whether local or remote. */
final class JavaCalls {
    private JavaCalls() {}

    static String descriptorOf(IBinder target) throws RemoteException {
        String descriptor = target.getInterfaceDescriptor();
        // A dead proxy reports no descriptor, as a binder that has none does.
        if ((descriptor == null || descriptor.isEmpty()) && !target.pingBinder()) {
            throw new DeadObjectException();
        }
        return descriptor;
    }

    /** Leaves {@code reply} at its start. Returns false if the binder has no such method. */
    static boolean call(
            IBinder target,
            int code,
            int flags,
            Parcel data,
            Parcel reply,
            boolean hasJavaCaller)
            throws RemoteException {
        if (!(target instanceof Binder) || target instanceof RustBinder) {
            return callProxy(target, code, data, reply, flags);
        }
        // The stub adopts the policy in the interface token, and Rust's tokens carry none. Changing
        // it there and back takes a third of a small call, so that is done only as often as needed.
        if (!hasJavaCaller || RustCalls.restorePolicyOnReturn()) {
            return callStub(target, code, data, reply, flags);
        }
        StrictMode.ThreadPolicy policy = StrictMode.getThreadPolicy();
        try {
            return callStub(target, code, data, reply, flags);
        } finally {
            StrictMode.setThreadPolicy(policy);
        }
    }

    /** Does for a stub in this process what the framework does for one in another. */
    private static boolean callStub(IBinder stub, int code, Parcel data, Parcel reply, int flags) {
        try {
            return Android10.CANNOT_DROP_OBJECTS
                    ? Android10.callWithDraft(stub, code, data, reply, flags)
                    : enter(stub, code, data, reply, flags);
        } catch (Throwable thrown) {
            if ((flags & IBinder.FLAG_ONEWAY) != 0) {
                OnewayLog.failed(stub.getClass().getName(), code, thrown);
            } else {
                Replies.replaceWithException(reply, thrown);
                reply.setDataPosition(0);
            }
            return true;
        }
    }

    /** Runs a stub in this process, and lets its exceptions through. */
    static boolean enter(IBinder stub, int code, Parcel data, Parcel reply, int flags)
            throws RemoteException {
        if (stub instanceof PrivateBinder) {
            data.setDataPosition(0);
            ((PrivateBinder) stub).serve(code, data, reply);
            reply.setDataPosition(0);
            return true;
        }
        return stub.transact(code, data, reply, flags);
    }

    private static boolean callProxy(IBinder proxy, int code, Parcel data, Parcel reply, int flags)
            throws RemoteException {
        try {
            return proxy.transact(code, data, reply, flags);
        } catch (DeadObjectException maybeDead) {
            // The framework throws this for any small transaction that the driver refuses.
            if (proxy instanceof RustBinder || !proxy.isBinderAlive()) {
                throw maybeDead;
            }
            throw new RemoteException(
                    "the driver refused a call of "
                            + data.dataSize()
                            + " bytes or its reply; the peer is alive, but may be frozen or have a"
                            + " full buffer");
        }
    }
}
