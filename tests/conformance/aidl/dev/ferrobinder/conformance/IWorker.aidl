package dev.ferrobinder.conformance;

import dev.ferrobinder.conformance.IConformance;

/** One Rust thread, which lives as long as this binder and never returns to Java. */
interface IWorker {
    /** Makes calls of many kinds to a target in this process. Returns how many were right. */
    int exercise(IConformance target, int count);
    void leakLocalReference();
}
