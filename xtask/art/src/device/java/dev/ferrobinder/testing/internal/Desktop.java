package dev.ferrobinder.testing.internal;

import java.util.Optional;

/** Where ART has started, the framework runs. */
public final class Desktop {
    private Desktop() {}

    public static void requireJava21() {}

    public static Optional<String> whyUnsupported() {
        return Optional.empty();
    }
}
