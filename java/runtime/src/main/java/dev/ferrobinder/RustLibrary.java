package dev.ferrobinder;

import android.os.IBinder;
import android.os.Parcel;
import android.os.StrictMode;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;

/**
 * A Rust library, and the binders that its {@code ferrobinder_jni::export!} names.
 *
 * <pre>{@code
 * ICalc calc = ICalc.Stub.asInterface(RustLibrary.load("calc").createBinder("calc"));
 * }</pre>
 */
public final class RustLibrary {
    private static final ConcurrentMap<String, RustLibrary> BY_NAME = new ConcurrentHashMap<>();

    /** The name that this thread is loading, which need not be the name of the crate. */
    private static final ThreadLocal<String> LOADING = new ThreadLocal<>();

    /** Where a library leaves the reason that it cannot load, since it must not throw. */
    private static final String FAILURE_PROPERTY = "dev.ferrobinder.loadFailure";

    /** Those reasons by name: ART does not ask a library twice. */
    private static final ConcurrentMap<String, String> FAILURES = new ConcurrentHashMap<>();

    private final long library;
    private final String name;
    private final List<Object> exports;

    private RustLibrary(long library, String name, Object[] exports) {
        this.library = library;
        this.name = name;
        this.exports = Arrays.asList(exports);
    }

    /**
     * Loads a library, unless it is loaded already.
     *
     * @param name the name as {@link System#loadLibrary} takes it: {@code calc} for {@code
     *     libcalc.so}
     * @return the library
     * @throws UnsatisfiedLinkError if the library is missing, exports nothing, was built for
     *     another version of this jar, or fails in its {@code on_load}
     */
    public static RustLibrary load(String name) {
        if (!BY_NAME.containsKey(name)) {
            loadFile(name);
        }
        RustLibrary library = BY_NAME.get(name);
        if (library == null) {
            throw new UnsatisfiedLinkError(
                    System.mapLibraryName(name)
                            + " exports no binders; add ferrobinder_jni::export! to its crate");
        }
        return library;
    }

    /**
     * Evaluates the Rust expression that is exported under a name.
     *
     * <p>The Rust value is dropped after the binder has been collected and every other holder, in
     * Rust or in another process, has let go.
     *
     * @param export a name in the library's {@code export!}
     * @return the binder
     * @throws IllegalArgumentException if the library has no such export
     * @throws RuntimeException for the expression's error, or {@link IllegalStateException} for its
     *     panic
     */
    public IBinder createBinder(String export) {
        int index = exports.indexOf(export);
        if (index < 0) {
            String known = exports.toString();
            throw new IllegalArgumentException(
                    this
                            + " exports no binder named `"
                            + export
                            + "`; it exports: "
                            + known.substring(1, known.length() - 1));
        }
        return Bridge.nativeCreate(library, index);
    }

    /** Returns the library's file name. */
    @Override
    public String toString() {
        return System.mapLibraryName(name);
    }

    /** Runs inside {@code JNI_OnLoad}, also when the app calls {@code System.loadLibrary} itself. */
    static void register(long library, String crateName, Object[] exports) {
        String name = nameOf(crateName);
        BY_NAME.put(name, new RustLibrary(library, name, exports));
    }

    /** Runs in its place, and makes every {@link #load} of the library fail. */
    static void refuse(String crateName, String reason) {
        FAILURES.put(nameOf(crateName), reason);
    }

    private static String nameOf(String crateName) {
        String loading = LOADING.get();
        return loading != null ? loading : crateName;
    }

    private static void loadFile(String name) {
        LOADING.set(name);
        System.clearProperty(FAILURE_PROPERTY);
        // Looking for the file is a disk read, and a RustService does so on the main thread.
        StrictMode.ThreadPolicy policy = hasFramework() ? StrictModes.suspend() : null;
        UnsatisfiedLinkError refusal = null;
        try {
            System.loadLibrary(name);
        } catch (UnsatisfiedLinkError failure) {
            refusal = failure;
        } finally {
            LOADING.remove();
            if (policy != null) {
                StrictMode.setThreadPolicy(policy);
            }
        }
        String reason = System.clearProperty(FAILURE_PROPERTY);
        if (reason != null) {
            FAILURES.put(name, reason);
        }
        if (refusal != null || FAILURES.containsKey(name) && !BY_NAME.containsKey(name)) {
            String why = FAILURES.containsKey(name) ? FAILURES.get(name) : refusal.getMessage();
            String message = "cannot load " + System.mapLibraryName(name) + ": " + why;
            throw (UnsatisfiedLinkError) new UnsatisfiedLinkError(message).initCause(refusal);
        }
    }

    /** A desktop test may not have loaded it yet, and then using StrictMode would break it for good. */
    private static boolean hasFramework() {
        try {
            Parcel.obtain().recycle();
            return true;
        } catch (LinkageError | RuntimeException absent) {
            return false;
        }
    }
}
