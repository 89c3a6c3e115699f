package dev.ferrobinder.conformance;

/** What the Rust library or program has done. */
parcelable Counts {
    int allocations;
    /** Of classes, methods and fields, on the threads that have called watchLookUps. */
    int lookUps;
    int ioctls;
}
