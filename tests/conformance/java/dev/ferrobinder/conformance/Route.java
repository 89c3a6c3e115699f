package dev.ferrobinder.conformance;

import android.os.RemoteException;

/** One way from the suite to a service. */
interface Route {
    /** A level may pass through several Rust services, whose frames are large when unoptimized. */
    long NESTING_STACK = 16 << 20;

    /** Google's proxy for the service, or for a Rust relay in front of it. */
    IConformance service() throws RemoteException;

    /** The process that the service's calls come from. */
    default int callerPid() {
        return android.os.Process.myPid();
    }

    /** How many times a call goes to the service and back before any returns. */
    default int nestingDepth() {
        return 50;
    }
}
