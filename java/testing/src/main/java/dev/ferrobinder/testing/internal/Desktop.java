package dev.ferrobinder.testing.internal;

import java.util.Optional;

/** The machine that the tests run on. */
public final class Desktop {
    private Desktop() {}

    /** The framework's classes are compiled for it. This jar loads on an older one, to say so. */
    public static void requireJava21() {
        if (Runtime.version().feature() < 21) {
            throw new IllegalStateException(
                    "Android's framework needs Java 21 or newer, and this is Java "
                            + Runtime.version().feature()
                            + ". Give the test task a newer javaLauncher.");
        }
    }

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
