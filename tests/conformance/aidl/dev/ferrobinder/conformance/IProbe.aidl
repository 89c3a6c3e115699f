package dev.ferrobinder.conformance;

import dev.ferrobinder.conformance.ICallback;

/** Does on the Rust side what a test cannot do through IConformance. */
interface IProbe {
    /** Calls a CalcPlusService from a hand-written Rust client. */
    int calcPlus(IBinder service, int code, int left, int right);
    /** Calls a method with no arguments and an int result; describes the outcome. */
    String describeCall(IBinder target, String descriptor, int code, boolean isOneway);
    /** Casts to ICallback; describes the outcome. */
    String describeCast(IBinder target);
    /** Pings the target, and returns its descriptor. */
    String identify(IBinder target);
    void panic(String message);

    /** A binder that counts its drops under this name. */
    ICallback newTracked(String name);
    int dropsOf(String name);
    /** Keeps the binder in Rust, in place of the one before. */
    void hold(@nullable IBinder binder);
    @nullable IBinder held();
    /** Whether Rust sees one object. */
    boolean areEqual(IBinder left, IBinder right);
    /**
     * Once the target has died, a recipient drops its own link and binder, and calls the callback
     * with 0. It panics if that fails.
     */
    void reportDeathOf(IBinder target, ICallback callback);
    /** The named service, as a proxy of the kernel transport. */
    IBinder findOnDriver(String name);
}
