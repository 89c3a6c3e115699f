package dev.ferrobinder.demo;

import android.os.IServiceManager;
import com.android.internal.os.BinderInternal;

/** Does for a desktop JVM what Android does for an app's process as it starts. */
final class BinderDriver {
    private static final int THREADS = 2;

    private BinderDriver() {}

    /** Starts to serve calls from other processes, and returns the running service manager. */
    static IServiceManager connect() {
        // The threads that libbinder would start are not attached to this JVM.
        BinderInternal.setMaxThreads(0);
        Thread.Builder threads = Thread.ofPlatform().daemon().name("binder-", 1);
        for (int i = 0; i < THREADS; i++) {
            threads.start(BinderInternal::joinThreadPool);
        }
        return IServiceManager.Stub.asInterface(BinderInternal.getContextObject());
    }
}
