package dev.ferrobinder;

import android.content.Context;
import android.content.pm.PackageManager;
import android.os.IBinder;
import android.os.Parcel;
import java.lang.ref.WeakReference;
import java.util.Objects;

/** Hands a {@link Context} to Rust, so that Rust can bind to services and check permissions. */
public final class RustContext {
    private static final String DESCRIPTOR = "dev.ferrobinder.RustContext";
    private static final int GET_PACKAGE_NAME = 1;
    private static final int HAS_PERMISSION = 3;

    private static volatile WeakReference<Context> host = new WeakReference<>(null);

    private RustContext() {}

    /**
     * Wraps a context, for passing as an {@code IBinder} argument.
     *
     * @param context lives as long as Rust holds the result; prefer the application's
     * @return what {@code ferrobinder_jni::app::Context::from} takes, in this process only
     */
    public static IBinder of(Context context) {
        return new Wrapped(Objects.requireNonNull(context, "context"));
    }

    /** Comes before a host loads a library, whose set-up and exports may need {@code ndk-context}. */
    static void noteHost(Context context) {
        host = new WeakReference<>(context);
    }

    static Context unwrap(IBinder wrapped) {
        return wrapped instanceof Wrapped ? ((Wrapped) wrapped).context : null;
    }

    /** A context to keep for good: that of {@code wrapped}'s application, or the host's, or null. */
    static Context applicationOf(IBinder wrapped) {
        Context context = wrapped == null ? host.get() : unwrap(wrapped);
        Context application = context == null ? null : context.getApplicationContext();
        // A process that Android did not start as an app may have none.
        return application == null ? context : application;
    }

    private static final class Wrapped extends PrivateBinder {
        final Context context;

        Wrapped(Context context) {
            this.context = context;
        }

        @Override
        void serve(int code, Parcel data, Parcel reply) {
            data.enforceInterface(DESCRIPTOR);
            reply.writeNoException();
            if (code == GET_PACKAGE_NAME) {
                reply.writeString(context.getPackageName());
            } else if (code == HAS_PERMISSION) {
                int answer =
                        context.checkPermission(data.readString(), data.readInt(), data.readInt());
                reply.writeInt(answer == PackageManager.PERMISSION_GRANTED ? 1 : 0);
            } else {
                RustConnection connection = new RustConnection(context, data.readStrongBinder());
                connection.bind(Intents.read(data));
                reply.writeStrongBinder(connection);
            }
        }
    }
}
