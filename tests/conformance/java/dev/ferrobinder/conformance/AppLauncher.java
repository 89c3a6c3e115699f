package dev.ferrobinder.conformance;

import dev.ferrobinder.testing.AndroidFramework;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;

/**
 * {@code AppLauncher CLASS ENTRY...} runs a {@code Runnable} as Android runs an app: the framework
 * is on the class path, and the app's entries are in a loader below it.
 */
public final class AppLauncher {
    private AppLauncher() {}

    public static void main(String[] args) throws Exception {
        AndroidFramework.load();
        URL[] entries = new URL[args.length - 1];
        for (int i = 0; i < entries.length; i++) {
            entries[i] = Path.of(args[i + 1]).toUri().toURL();
        }
        try (URLClassLoader loader = new URLClassLoader(entries)) {
            ((Runnable) loader.loadClass(args[0]).getConstructor().newInstance()).run();
        }
    }
}
