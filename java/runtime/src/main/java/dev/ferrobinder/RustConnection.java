package dev.ferrobinder;

import android.content.ComponentName;
import android.content.Context;
import android.content.Intent;
import android.content.ServiceConnection;
import android.os.IBinder;
import android.os.Parcel;
import android.os.RemoteException;
import android.util.Log;

/** Passes a binding's events to Rust. {@code app/binding.rs} has the other side. */
final class RustConnection extends PrivateBinder implements ServiceConnection {
    private static final int CONNECTED = 1;
    private static final int DISCONNECTED = 2;
    private static final int BINDING_DIED = 3;
    private static final int NULL_BINDING = 4;

    private final Context context;
    private final IBinder rust;

    RustConnection(Context context, IBinder rust) {
        this.context = context;
        this.rust = rust;
    }

    void bind(Intent intent) {
        boolean isBound = false;
        try {
            isBound = context.bindService(intent, this, Context.BIND_AUTO_CREATE);
        } finally {
            if (!isBound) {
                forget();
            }
        }
        if (!isBound) {
            throw new SecurityException(
                    "no service answers "
                            + intent
                            + "; check its name, that it is exported, and, for another app's, that"
                            + " this app's manifest names its package under <queries>");
        }
    }

    /** Rust's only call is to unbind. */
    @Override
    void serve(int code, Parcel data, Parcel reply) {
        context.unbindService(this);
        reply.writeNoException();
    }

    @Override
    public void onServiceConnected(ComponentName name, IBinder service) {
        // Before API 28, that is how a null binding may arrive.
        send(service == null ? NULL_BINDING : CONNECTED, service);
    }

    @Override
    public void onServiceDisconnected(ComponentName name) {
        send(DISCONNECTED, null);
    }

    @Override
    public void onBindingDied(ComponentName name) {
        send(BINDING_DIED, null);
    }

    @Override
    public void onNullBinding(ComponentName name) {
        send(NULL_BINDING, null);
    }

    /** Android keeps the connection of a refused bind too, unless it refused the intent itself. */
    private void forget() {
        try {
            context.unbindService(this);
        } catch (RuntimeException neverKept) {
            // Then there is nothing to forget, and the caller must hear why the bind failed.
        }
    }

    private void send(int event, IBinder service) {
        Parcel data = Parcel.obtain();
        try {
            data.writeStrongBinder(service);
            rust.transact(event, data, null, FLAG_ONEWAY);
        } catch (RemoteException failure) {
            Log.e(Failures.LOG_TAG, "Rust missed an event of its binding", failure);
        } finally {
            data.recycle();
        }
    }
}
