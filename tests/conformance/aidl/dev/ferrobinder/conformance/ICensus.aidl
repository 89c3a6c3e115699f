package dev.ferrobinder.conformance;

/** Counts what native code holds in this process. */
interface ICensus {
    /** JNI's global references, whoever made them. */
    int globalReferences();
    /** JNI's local references of a thread that has no Java frame. */
    int localReferencesOf(long threadId);
    /** The bytes that the library has allocated and not freed. */
    long rustBytes();
}
