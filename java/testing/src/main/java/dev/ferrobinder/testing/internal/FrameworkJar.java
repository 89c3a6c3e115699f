package dev.ferrobinder.testing.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URL;
import java.util.Optional;
import java.util.jar.JarFile;
import java.util.zip.ZipEntry;

/** The {@code android-all} jar on the class path. */
public final class FrameworkJar {
    static final String NATIVE_LIBRARY = "native/linux/x86_64/libandroid_runtime.so";
    private static final String BINDER_CLASS = "android/os/Binder.class";

    private final JarFile jar;

    private FrameworkJar(JarFile jar) {
        this.jar = jar;
    }

    /** Finds the jar, or says why this JVM cannot run it. */
    public static FrameworkJar find() {
        Optional<String> unsupported = Desktop.whyUnsupported();
        if (unsupported.isPresent()) {
            throw new IllegalStateException(unsupported.get());
        }
        ClassLoader loader = FrameworkJar.class.getClassLoader();
        URL library = loader.getResource(NATIVE_LIBRARY);
        if (library == null || !library.getProtocol().equals("jar")) {
            throw new IllegalStateException(
                    "No jar on the class path holds "
                            + NATIVE_LIBRARY
                            + ". Add org.robolectric:android-all, Android 16 or newer. If a"
                            + " binderTest task should run this test, give it @Tag(\"binder\").");
        }
        try {
            JarURLConnection connection = (JarURLConnection) library.openConnection();
            URL binder = loader.getResource(BINDER_CLASS);
            if (!String.valueOf(binder).startsWith("jar:" + connection.getJarFileURL() + "!")) {
                throw new IllegalStateException(
                        "android.os.Binder comes from "
                                + binder
                                + ", which hides the real one in "
                                + connection.getJarFileURL()
                                + ". Take the other Android jar off the class path.");
            }
            return new FrameworkJar(connection.getJarFile());
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot open " + library, e);
        }
    }

    /** Returns the entry, or null if this Android release has none by that name. */
    ZipEntry entry(String name) {
        return jar.getEntry(name);
    }

    /** Opens an entry that exists. */
    public InputStream open(String name) throws IOException {
        return jar.getInputStream(entry(name));
    }
}
