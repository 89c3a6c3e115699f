package dev.ferrobinder.releases;

import android.util.Log;
import java.util.Objects;
import libcore.util.NativeAllocationRegistry;

/** What ART and libcore give only the older frameworks. */
final class Libcore {
    private static final String TAG = "System";

    private Libcore() {}

    static void checkOffsetAndCount(int length, int offset, int count) {
        Objects.checkFromIndexSize(offset, count, length);
    }

    static void logE(String message) {
        Log.e(TAG, message);
    }

    static void logE(String message, Throwable cause) {
        Log.e(TAG, message, cause);
    }

    static void logI(String message) {
        Log.i(TAG, message);
    }

    /** A binder has no native part here, so there is nothing to free. */
    static Runnable registerNativeAllocation(
            NativeAllocationRegistry registry, Object owner, long pointer) {
        return () -> {};
    }

    // These tell ART's collector about native memory. HotSpot's takes no such hints.

    static void registerNativeAllocation(int bytes) {}

    static void registerNativeFree(int bytes) {}
}
