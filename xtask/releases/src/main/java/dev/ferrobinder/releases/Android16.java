package dev.ferrobinder.releases;

import android.os.IBinder;
import android.os.StrictMode;
import dev.ferrobinder.testing.AndroidFramework;
import java.io.File;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.Arrays;

/**
 * The libbinder of API 30 to 35: Android 16's, whose classes have a loader of their own. Most of
 * {@code Parcel}'s natives are bound straight to theirs. Those here need more.
 */
final class Android16 {
    private static final ClassLoader LOADER = loadFramework();
    private static final Class<?> PARCEL = classNamed("android.os.Parcel");
    private static final Class<?> BINDER = classNamed("android.os.Binder");
    private static final Class<?> INTERFACE = classNamed("android.os.IInterface");

    private static final MethodHandle WRITE_BINDER = parcelNative("nativeWriteStrongBinder");
    private static final MethodHandle READ_BINDER = parcelNative("nativeReadStrongBinder");
    private static final MethodHandle ENFORCE = parcelNative("nativeEnforceInterface");
    private static final MethodHandle ATTACH = method(BINDER, "attachInterface");
    private static final MethodHandle ATTACHED = method(BINDER, "queryLocalInterface");
    private static final MethodHandle GET_POLICY = method(BINDER, "getThreadStrictModePolicy");
    private static final MethodHandle SET_POLICY = method(BINDER, "setThreadStrictModePolicy");
    private static final MethodHandle ON_POLICY_CHANGE =
            method(StrictMode.class, "onBinderStrictModePolicyChange");

    /** The owner of one of Android 16's binders, which stands for {@code binder} in a parcel. */
    private record Original(IBinder binder) implements InvocationHandler {
        @Override
        public Object invoke(Object proxy, Method method, Object[] arguments) {
            throw new UnsupportedOperationException(method.getName());
        }
    }

    private Android16() {}

    /** The class's initializer does the work. */
    static void load() {}

    static MethodHandle parcelNative(String name) {
        return method(PARCEL, name);
    }

    static void nativeWriteStrongBinder(long parcel, IBinder binder) throws Throwable {
        Object standIn = null;
        if (binder != null) {
            standIn = BINDER.getConstructor().newInstance();
            Class<?>[] types = {INTERFACE};
            ATTACH.invoke(standIn, Proxy.newProxyInstance(LOADER, types, new Original(binder)), "");
        }
        WRITE_BINDER.invoke(parcel, standIn);
    }

    static IBinder nativeReadStrongBinder(long parcel) throws Throwable {
        Object standIn = READ_BINDER.invoke(parcel);
        if (!BINDER.isInstance(standIn)) {
            return null;
        }
        return ((Original) Proxy.getInvocationHandler(ATTACHED.invoke(standIn, ""))).binder();
    }

    /** The library tells only Android 16's {@code StrictMode} of the policy in a token. */
    static void nativeEnforceInterface(long parcel, String descriptor) throws Throwable {
        int before = getThreadStrictModePolicy();
        ENFORCE.invoke(parcel, descriptor);
        int after = getThreadStrictModePolicy();
        if (after != before) {
            ON_POLICY_CHANGE.invoke(after);
        }
    }

    /** Only a binder on a socket needs its parcels marked. */
    static void nativeMarkForBinder(long parcel, IBinder binder) {}

    static int getThreadStrictModePolicy() throws Throwable {
        return (int) GET_POLICY.invokeExact();
    }

    static void setThreadStrictModePolicy(int policy) throws Throwable {
        SET_POLICY.invokeExact(policy);
    }

    /** Comes first, since looking at a class's methods loads others before they are patched. */
    private static ClassLoader loadFramework() {
        String[] entries = Settings.LIBBINDER.split(File.pathSeparator);
        URL[] path = Arrays.stream(entries).map(Android16::urlOf).toArray(URL[]::new);
        var loader = new URLClassLoader("Android 16", path, ClassLoader.getPlatformClassLoader());
        try {
            loader.loadClass(AndroidFramework.class.getName()).getMethod("load").invoke(null);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("Cannot load Android 16", e);
        }
        return loader;
    }

    private static URL urlOf(String file) {
        try {
            return new File(file).toURI().toURL();
        } catch (MalformedURLException e) {
            throw new IllegalArgumentException(file, e);
        }
    }

    private static Class<?> classNamed(String name) {
        try {
            return LOADER.loadClass(name);
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException("Android 16 has no " + name, e);
        }
    }

    /** Finds a method that has no overloads, however private. */
    private static MethodHandle method(Class<?> type, String name) {
        Method method =
                Arrays.stream(type.getDeclaredMethods())
                        .filter(each -> each.getName().equals(name))
                        .findFirst()
                        .orElseThrow(() -> new UnsatisfiedLinkError(type + " has no " + name));
        method.setAccessible(true);
        try {
            return MethodHandles.lookup().unreflect(method);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }
}
