package dev.ferrobinder.conformance;

import dev.ferrobinder.conformance.IHolder;
import dev.ferrobinder.conformance.IStreams;

/** Makes a new service for each test of cancellation and streams, in its blocking form or the other. */
interface ISuspenders {
    IHolder holder(boolean blocks);
    IStreams streams(boolean blocks);
    /** A service that awaits the same call on the target: in a task of its own, or on its binder thread. */
    IHolder relayTo(IHolder target, boolean inTask);
}
