package dev.ferrobinder.conformance;

import dev.ferrobinder.conformance.IConformance;
import dev.ferrobinder.conformance.IHolder;

/** Each serves a Rust service on a new Unix socket, and returns a relay that calls it there. */
interface IRpcRoutes {
    IConformance service(String socket, boolean isAsync);
    IHolder holder(String socket, boolean blocks);
}
