package dev.ferrobinder.conformance;

/** A Rust client of bound services. */
interface IApp {
    /** Binds to a service of the context's package. The context is from RustContext.of. */
    void bind(IBinder context, String className, String action);
    void unbind();
    /** What Rust's services and clients have seen since the last call. */
    String[] takeEvents();
}
