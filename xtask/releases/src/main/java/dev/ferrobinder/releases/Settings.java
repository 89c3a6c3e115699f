package dev.ferrobinder.releases;

/** What xtask tells the agent, as system properties. */
final class Settings {
    static final int API = Integer.getInteger("bed.api");

    /** Whether {@code Parcel} runs on {@link Android10}, or else on {@link Android16}. */
    static final boolean IS_ON_ANDROID_10 = API <= 29;

    /** The release's {@code android-all} jar. */
    static final String FRAMEWORK = System.getProperty("bed.framework");

    /** Android 10's library, or the class path of Android 16. */
    static final String LIBBINDER = System.getProperty("bed.libbinder");

    private Settings() {}
}
