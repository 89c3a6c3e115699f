package dev.ferrobinder.releases;

import dev.ferrobinder.testing.internal.art.IdentityNatives;

/** The natives of {@code Binder} that say who is calling. A token is the uid, then the pid. */
final class CallingIdentity {
    private static final long OWN =
            (long) IdentityNatives.nativeGetuid() << Integer.SIZE | IdentityNatives.nativeGetpid();
    private static final ThreadLocal<Long> CALLER = ThreadLocal.withInitial(() -> OWN);
    private static final int NO_WORK_SOURCE = -1;

    private CallingIdentity() {}

    static int getCallingPid() {
        return CALLER.get().intValue();
    }

    static int getCallingUid() {
        return (int) (CALLER.get() >> Integer.SIZE);
    }

    static int getCallingWorkSourceUid() {
        return NO_WORK_SOURCE;
    }

    static long clearCallingIdentity() {
        long token = CALLER.get();
        CALLER.set(OWN);
        return token;
    }

    static void restoreCallingIdentity(long token) {
        CALLER.set(token);
    }
}
