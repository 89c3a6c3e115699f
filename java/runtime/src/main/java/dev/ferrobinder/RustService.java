package dev.ferrobinder;

import android.app.Service;
import android.content.Intent;
import android.os.IBinder;
import android.os.RemoteException;
import java.io.FileDescriptor;
import java.io.PrintWriter;
import java.util.Objects;

/**
 * A bound service that is written in Rust. Subclass it, and list the subclass in the manifest.
 *
 * <pre>{@code
 * class CalcService : RustService("calc", "calc")
 * }</pre>
 *
 * <p>If the export is a binder, all clients share it. If it is a {@code
 * ferrobinder_jni::app::service}, Rust gets each callback of the lifecycle.
 */
public abstract class RustService extends Service {
    private final String library;
    private final String export;

    // While the service runs, one of these is set.
    private IBinder binder;
    private ServiceLifecycle lifecycle;

    /**
     * Names the export. Nothing is loaded before {@link #onCreate}.
     *
     * @param library the name for {@link RustLibrary#load}
     * @param export the name for {@link RustLibrary#createBinder}
     */
    protected RustService(String library, String export) {
        this.library = Objects.requireNonNull(library, "library");
        this.export = Objects.requireNonNull(export, "export");
    }

    /** Loads the library and evaluates the export. An override must call this. */
    @Override
    public void onCreate() {
        super.onCreate();
        RustContext.noteHost(this);
        IBinder exported = RustLibrary.load(library).createBinder(export);
        lifecycle = ServiceLifecycle.start(exported, this);
        binder = lifecycle == null ? exported : null;
    }

    @Override
    public IBinder onBind(Intent intent) {
        if (binder == null && lifecycle == null) {
            throw new IllegalStateException(
                    getClass().getName() + " did not call super.onCreate()");
        }
        return lifecycle == null ? binder : lifecycle.bind(intent);
    }

    @Override
    public boolean onUnbind(Intent intent) {
        return lifecycle != null && lifecycle.unbind(intent);
    }

    @Override
    public void onRebind(Intent intent) {
        if (lifecycle != null) {
            lifecycle.rebind(intent);
        }
    }

    /**
     * Passes {@code dumpsys activity service} on to the exported binder, or to each binder that a
     * lifecycle has handed out.
     */
    @Override
    protected void dump(FileDescriptor out, PrintWriter writer, String[] args) {
        if (lifecycle != null) {
            for (IBinder bound : lifecycle.binders()) {
                dump(bound, out, writer, args);
            }
        } else if (binder != null) {
            dump(binder, out, writer, args);
        }
    }

    static void dump(IBinder binder, FileDescriptor out, PrintWriter writer, String[] args) {
        // The binder writes to the same file, past this writer's buffer.
        writer.flush();
        try {
            binder.dump(out, args);
        } catch (RemoteException | RuntimeException failure) {
            // This is the main thread, where it would end the app.
            writer.println("Cannot dump: " + failure);
        }
    }

    /** Drops a Rust service with a lifecycle. Clients that still hold a binder keep that alive. */
    @Override
    public void onDestroy() {
        if (lifecycle != null) {
            lifecycle.destroy();
        }
        binder = null;
        lifecycle = null;
        super.onDestroy();
    }
}
