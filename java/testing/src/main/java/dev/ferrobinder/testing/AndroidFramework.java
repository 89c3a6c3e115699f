package dev.ferrobinder.testing;

import dev.ferrobinder.testing.internal.Desktop;
import dev.ferrobinder.testing.internal.FrameworkPatches;
import dev.ferrobinder.testing.internal.NativeRuntime;

/** Makes Google's own {@code Binder}, {@code Parcel} and {@code Looper} work in this JVM. */
public final class AndroidFramework {
    private static boolean loaded;
    private static Throwable failure;

    private AndroidFramework() {}

    /**
     * Loads the framework and starts its main {@code Looper} on a daemon thread. Call it before
     * using any {@code android.*} class. Later calls, from any thread, do nothing.
     *
     * @throws IllegalStateException if this is not Java 21 or newer on Linux on x86-64, if the
     *     {@code android-all} jar is missing, or if a framework class that needs a patch is already
     *     loaded
     */
    public static synchronized void load() {
        if (loaded) {
            return;
        }
        if (failure != null) {
            // A half-loaded framework cannot be unloaded, so a second try would hide the cause.
            throw new IllegalStateException(failure.getMessage(), failure);
        }
        try {
            Desktop.requireJava21();
            FrameworkPatches.apply();
            NativeRuntime.load();
            MainLooper.launch();
            loaded = true;
        } catch (RuntimeException | LinkageError e) {
            failure = e;
            throw e;
        }
    }
}
