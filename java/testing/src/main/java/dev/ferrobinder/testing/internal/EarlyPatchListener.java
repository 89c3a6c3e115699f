package dev.ferrobinder.testing.internal;

import org.junit.platform.launcher.LauncherSession;
import org.junit.platform.launcher.LauncherSessionListener;

/** Patches the framework before test discovery loads the classes in test methods' signatures. */
public final class EarlyPatchListener implements LauncherSessionListener {
    /** Called by JUnit's service loader. */
    public EarlyPatchListener() {}

    @Override
    public void launcherSessionOpened(LauncherSession session) {
        try {
            Desktop.requireJava21();
            FrameworkPatches.apply();
        } catch (IllegalStateException reportedByLoad) {
            // Tests that need no framework must still run. The others meet this again in load().
        }
    }
}
