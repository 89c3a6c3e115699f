package dev.ferrobinder.conformance;

import android.os.IBinder;

/** The JNI functions of the {@code conformance-own-jni} crate. */
@SuppressWarnings("restricted")
final class OwnJni {
    static {
        System.loadLibrary("own_jni");
    }

    private OwnJni() {}

    /** A binder that answers any code with that code. */
    static native IBinder newParrot();

    /** {@code from_java}, then {@code to_java}. */
    static native IBinder roundTrip(Object binder);

    /** Whether {@code from_java} yields the local Rust object. */
    static native boolean isParrot(Object binder);

    /** Asks through {@code Context::from_java}. */
    static native boolean hasPackageName(Object context);
}
