package dev.ferrobinder;

import android.content.Context;
import android.content.Intent;
import android.os.Binder;
import android.os.Handler;
import android.os.IBinder;
import android.os.IInterface;
import android.os.Looper;
import android.os.Parcel;
import android.os.Process;
import android.os.RemoteException;
import java.io.FileDescriptor;
import java.io.PrintWriter;

/**
 * A Rust service in a process that Shizuku or libsu has started, where no {@link RustService} runs.
 * Subclass it for Shizuku, or return it from the {@code onBind} of a {@code RootService}.
 *
 * <pre>{@code
 * class CalcUserService(context: Context) : RustHostedBinder("calc", "calc", context)
 * }</pre>
 *
 * <p>Every call goes to Rust. Shizuku's {@code destroy} does too, and then ends the process, if it
 * comes from the process's own uid.
 */
public class RustHostedBinder extends Binder {
    /** In AIDL, {@code void destroy() = 16777114}. */
    private static final int DESTROY = FIRST_CALL_TRANSACTION + 16777114;

    private final IBinder target;

    /** Null if the export is a plain binder. */
    private final ServiceLifecycle lifecycle;

    /**
     * Loads the library and evaluates the export, and throws as {@link RustLibrary} does.
     *
     * @param library the name for {@link RustLibrary#load}
     * @param export the name for {@link RustLibrary#createBinder}. If it is an {@code
     *     app::service}, that is created and bound once, with an empty intent.
     * @param context for an {@code app::service} and for {@code ndk-context}; otherwise it may be
     *     null
     */
    public RustHostedBinder(String library, String export, Context context) {
        if (context != null) {
            RustContext.noteHost(context);
        }
        IBinder exported = RustLibrary.load(library).createBinder(export);
        lifecycle = ServiceLifecycle.start(exported, context);
        target = lifecycle == null ? exported : lifecycle.bind(new Intent());
        if (target == null) {
            lifecycle.destroy();
            throw new IllegalStateException("on_bind of `" + export + "` gave no binder");
        }
    }

    @Override
    protected final boolean onTransact(int code, Parcel data, Parcel reply, int flags)
            throws RemoteException {
        boolean ends = code == DESTROY && getCallingUid() == Process.myUid();
        try {
            // Through `transact`, Rust would take a call from the driver for a local one.
            return target instanceof RustBinder
                    ? ((RustBinder) target).onTransact(code, data, reply, flags)
                    : target.transact(code, data, reply, flags);
        } finally {
            if (ends) {
                new Handler(Looper.getMainLooper()).post(this::exit);
            }
        }
    }

    /** Shizuku leaves that to the service. */
    private void exit() {
        if (lifecycle != null) {
            lifecycle.destroy();
        }
        System.exit(0);
    }

    @Override
    public final String getInterfaceDescriptor() {
        try {
            return target.getInterfaceDescriptor();
        } catch (RemoteException dead) {
            return null;
        }
    }

    /** Returns null, since the interface is in Rust. */
    @Override
    public final IInterface queryLocalInterface(String descriptor) {
        return null;
    }

    @Override
    protected final void dump(FileDescriptor out, PrintWriter writer, String[] args) {
        RustService.dump(target, out, writer, args);
    }
}
