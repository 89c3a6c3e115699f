package dev.ferrobinder.releases;

import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.security.ProtectionDomain;
import java.util.List;

/** Rewrites the framework's classes as they load, in the JVMs that a test starts too. */
public final class Agent implements ClassFileTransformer {
    private static final List<String> PACKAGES =
            List.of("android/", "com/android/", "dalvik/", "libcore/", Rewriter.TESTING);

    private Agent() {}

    public static void premain(String options, Instrumentation jvm) {
        jvm.addTransformer(new Agent());
    }

    @Override
    public byte[] transform(
            ClassLoader loader, String name, Class<?> old, ProtectionDomain domain, byte[] code) {
        // Android 16 has a loader of its own, and needs no help.
        if (loader != ClassLoader.getSystemClassLoader() || name == null || !isFramework(name)) {
            return null;
        }
        try {
            return Rewriter.rewrite(code);
        } catch (RuntimeException failure) {
            // The JVM would drop it, and load the class unchanged.
            failure.printStackTrace();
            throw failure;
        }
    }

    private static boolean isFramework(String name) {
        for (String prefix : PACKAGES) {
            if (name.startsWith(prefix)) {
                return true;
            }
        }
        return false;
    }
}
