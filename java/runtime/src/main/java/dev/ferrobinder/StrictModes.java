package dev.ferrobinder;

import android.os.StrictMode;

/** Keeps StrictMode from blaming an app for what this library has to do on the app's threads. */
final class StrictModes {
    private StrictModes() {}

    /** Returns the thread's policy, for the caller to set again. */
    static StrictMode.ThreadPolicy suspend() {
        StrictMode.ThreadPolicy policy = StrictMode.getThreadPolicy();
        StrictMode.setThreadPolicy(StrictMode.ThreadPolicy.LAX);
        return policy;
    }
}
