package dev.ferrobinder.releases;

/** The libbinder of API 21 to 29: Android 10's, which registers {@code Parcel}'s natives itself. */
final class Android10 {
    private Android10() {}

    @SuppressWarnings("restricted")
    static void load() {
        System.load(Settings.LIBBINDER);
        start(Settings.API);
    }

    private static native void start(int api);

    static native int getThreadStrictModePolicy();

    static native void setThreadStrictModePolicy(int policy);
}
