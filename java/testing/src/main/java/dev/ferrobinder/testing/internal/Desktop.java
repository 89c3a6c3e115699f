package dev.ferrobinder.testing.internal;

import java.util.Optional;

/** The machine that the tests run on. */
public final class Desktop {
    private Desktop() {}

    /** Returns why the framework cannot run here, or nothing if it can. */
    public static Optional<String> whyUnsupported() {
        String host = System.getProperty("os.name") + " on " + System.getProperty("os.arch");
        if (host.equals("Linux on amd64")) {
            return Optional.empty();
        }
        return Optional.of(
                "Android's native Binder runs only on Linux on x86-64, and this is "
                        + host
                        + ". Run these tests in a linux/amd64 container.");
    }
}
