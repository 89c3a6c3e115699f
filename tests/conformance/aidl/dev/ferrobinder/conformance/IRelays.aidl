package dev.ferrobinder.conformance;

import dev.ferrobinder.conformance.IConformance;

/** Puts Rust in the place of the client, so that the suite needs writing only once. */
interface IRelays {
    /** Returns a Rust service that passes every call to the target through a Rust proxy. */
    IConformance relayTo(IConformance target);
    /** The same through an async client, which makes each call on another thread. */
    IConformance asyncRelayTo(IConformance target);
    /** Has this many async calls in flight, and returns how many were answered rightly. */
    int echoConcurrently(IConformance target, int count);
}
