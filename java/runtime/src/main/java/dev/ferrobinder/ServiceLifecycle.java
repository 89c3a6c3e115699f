package dev.ferrobinder;

import android.content.Context;
import android.content.Intent;
import android.os.IBinder;
import android.os.Parcel;
import android.os.RemoteException;
import android.util.Log;
import java.util.LinkedHashSet;
import java.util.Set;

/** Passes a service's callbacks to Rust. {@code app/service.rs} has the other side. */
final class ServiceLifecycle {
    private static final String DESCRIPTOR = "dev.ferrobinder.ServiceLifecycle";
    private static final int CREATE = 1;
    private static final int BIND = 2;
    private static final int UNBIND = 3;
    private static final int REBIND = 4;
    private static final int DESTROY = 5;

    private final IBinder rust;

    /** Android holds these for as long as the service runs, too. */
    private final Set<IBinder> handedOut = new LinkedHashSet<>();

    private ServiceLifecycle(IBinder rust) {
        this.rust = rust;
    }

    /** Runs Rust's {@code on_create}, or returns null if {@code exported} is a plain binder. */
    static ServiceLifecycle start(IBinder exported, Context context) {
        if (!(exported instanceof RustBinder)
                || !DESCRIPTOR.equals(((RustBinder) exported).getInterfaceDescriptor())) {
            return null;
        }
        if (context == null) {
            throw new IllegalArgumentException("the export is an app::service, so pass a Context");
        }
        Parcel data = Parcel.obtain();
        Parcel reply = Parcel.obtain();
        try {
            data.writeStrongBinder(RustContext.of(context));
            exported.transact(CREATE, data, reply, 0);
            reply.readException();
            return new ServiceLifecycle(exported);
        } catch (RemoteException failure) {
            throw new IllegalStateException(failure);
        } finally {
            data.recycle();
            reply.recycle();
        }
    }

    IBinder bind(Intent intent) {
        IBinder binder = (IBinder) deliver(BIND, intent);
        if (binder != null) {
            handedOut.add(binder);
        }
        return binder;
    }

    Iterable<IBinder> binders() {
        return handedOut;
    }

    boolean unbind(Intent intent) {
        return Boolean.TRUE.equals(deliver(UNBIND, intent));
    }

    void rebind(Intent intent) {
        deliver(REBIND, intent);
    }

    void destroy() {
        deliver(DESTROY, new Intent());
    }

    /** Logs a failure, and returns null for it: another app's intent must not end this process. */
    private Object deliver(int code, Intent intent) {
        Parcel data = Parcel.obtain();
        Parcel reply = Parcel.obtain();
        try {
            Intents.write(data, intent);
            rust.transact(code, data, reply, 0);
            reply.readException();
            if (code == BIND) {
                return reply.readStrongBinder();
            }
            return code == UNBIND && reply.readInt() != 0;
        } catch (RemoteException | RuntimeException failure) {
            Log.e(Failures.LOG_TAG, "A callback of a Rust service failed", failure);
            return null;
        } finally {
            data.recycle();
            reply.recycle();
        }
    }
}
