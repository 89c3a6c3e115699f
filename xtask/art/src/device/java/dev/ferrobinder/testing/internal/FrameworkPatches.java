package dev.ferrobinder.testing.internal;

/** The patches stand in for ART and libcore, which are real here. */
public final class FrameworkPatches {
    private FrameworkPatches() {}

    public static void apply() {}
}
