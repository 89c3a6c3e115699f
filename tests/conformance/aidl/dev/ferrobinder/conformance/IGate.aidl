package dev.ferrobinder.conformance;

import dev.ferrobinder.conformance.ICallback;

/** Shows who Rust takes its caller to be, and what follows from that. */
interface IGate {
    /** The caller's uid before the callback runs, what that returns or -1, and the uid after. */
    int[] uidsAround(ICallback callback);
    /** A gate for the holders of the permission. The context is from RustContext.of. */
    IGate requiring(IBinder context, String permission);
}
