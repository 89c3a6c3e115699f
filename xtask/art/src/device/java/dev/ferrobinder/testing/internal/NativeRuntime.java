package dev.ferrobinder.testing.internal;

import android.os.Parcel;
import dalvik.system.CloseGuard;
import java.io.FileDescriptor;

/** Registers the framework's natives, as a device's zygote does. */
public final class NativeRuntime {
    private static final String NATIVE_CLASSES =
            "android.util.Log,android.os.SystemClock,android.os.Binder,android.os.Parcel,"
                    + "android.os.MessageQueue";

    private NativeRuntime() {}

    public static void load() {
        System.setProperty("core_native_classes", NATIVE_CLASSES);
        System.setProperty("graphics_native_classes", "");
        System.setProperty("use_base_native_hostruntime", "true");
        System.load(System.getProperty("bed.natives"));
        // As in an app, until StrictMode asks for it.
        CloseGuard.setEnabled(false);

        Parcel parcel = Parcel.obtain();
        runWithFieldNamesOfOpenJdk(() -> parcel.writeFileDescriptor(FileDescriptor.in));
        parcel.recycle();
    }

    /** The library looks up {@code FileDescriptor.fd} once, which libcore calls {@code descriptor}. */
    private static native void runWithFieldNamesOfOpenJdk(Runnable firstUse);
}
