package dev.ferrobinder;

import android.os.Build;
import java.util.concurrent.TimeUnit;

/** Up to Android 8.1, a {@code Binder} has a finalizer, so it takes two collections to go. */
final class Android8 {
    static final boolean FINALIZES_BINDERS = Build.VERSION.SDK_INT <= 27;

    private Android8() {}

    /** Waits on another thread, since an app's finalizer may need a lock that this one holds. */
    static void awaitFinalizers(long deadline) throws InterruptedException {
        Thread waiter = new Thread(System::runFinalization, "ferrobinder-finalize");
        waiter.setDaemon(true);
        waiter.start();
        TimeUnit.NANOSECONDS.timedJoin(waiter, deadline - System.nanoTime());
    }
}
