package dev.ferrobinder.releases;

import dev.ferrobinder.testing.internal.FrameworkJar;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.util.jar.JarFile;

/** The steps of {@code AndroidFramework.load()}, for the older release. */
final class Loading {
    private static FrameworkJar framework;

    private Loading() {}

    static synchronized FrameworkJar find() throws IOException, ReflectiveOperationException {
        if (framework == null) {
            Constructor<FrameworkJar> of = FrameworkJar.class.getDeclaredConstructor(JarFile.class);
            of.setAccessible(true);
            framework = of.newInstance(new JarFile(Settings.FRAMEWORK));
        }
        return framework;
    }

    /** The agent patches each class as it loads. */
    static void apply() {}

    static void load() {
        if (Settings.IS_ON_ANDROID_10) {
            Android10.load();
        } else {
            Android16.load();
        }
    }
}
