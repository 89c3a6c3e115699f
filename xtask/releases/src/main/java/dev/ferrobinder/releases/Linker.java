package dev.ferrobinder.releases;

import dev.ferrobinder.testing.internal.art.FileNatives;
import dev.ferrobinder.testing.internal.art.IdentityNatives;
import dev.ferrobinder.testing.internal.art.JdkAdditions;
import dev.ferrobinder.testing.internal.art.ProcessNatives;
import dev.ferrobinder.testing.internal.art.SystemPropertiesNatives;
import dev.ferrobinder.testing.internal.art.VmRuntimeNatives;
import java.lang.invoke.CallSite;
import java.lang.invoke.ConstantCallSite;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.util.List;
import java.util.Set;

/** Binds each call that {@link Rewriter} makes to a static method of the same name and type. */
public final class Linker {
    /** Their natives that nothing supplies do nothing, and return zero. */
    private static final Set<String> IDLE =
            Set.of("AsynchronousCloseMonitor", "Binder", "EventLog", "Trace");

    private Linker() {}

    /** Runs once for each call site, when it is first reached. */
    public static CallSite link(Lookup caller, String name, MethodType type, String owner)
            throws ReflectiveOperationException {
        String simpleOwner = owner.substring(owner.lastIndexOf('/') + 1);
        return new ConstantCallSite(find(simpleOwner, name, type));
    }

    private static MethodHandle find(String owner, String name, MethodType type)
            throws ReflectiveOperationException {
        for (Class<?> supplier : suppliersOf(owner)) {
            try {
                return MethodHandles.lookup().findStatic(supplier, name, type);
            } catch (NoSuchMethodException notHere) {
                // The next supplier may have it.
            }
        }
        if (owner.equals("Parcel") && !Settings.IS_ON_ANDROID_10) {
            return Android16.parcelNative(name).asType(type);
        }
        if (IDLE.contains(owner)) {
            return MethodHandles.empty(type);
        }
        throw new UnsatisfiedLinkError("the test bed has no " + owner + "." + name + type);
    }

    /** The bed's own come first. The others are what ferrobinder-testing gives Android 16. */
    private static List<Class<?>> suppliersOf(String owner) {
        Class<?> libbinder = Settings.IS_ON_ANDROID_10 ? Android10.class : Android16.class;
        return switch (owner) {
            case "Parcel" -> List.of(libbinder, Descriptors.class);
            case "Binder" -> List.of(libbinder, CallingIdentity.class);
            case "Posix", "Linux" ->
                    List.of(
                            Descriptors.class,
                            Device.class,
                            FileNatives.class,
                            IdentityNatives.class);
            case "FileDescriptor" -> List.of(Descriptors.class, JdkAdditions.class);
            case "SharedMemory" -> List.of(Ashmem.class);
            case "MessageQueue" -> List.of(Queues.class);
            case "Process" -> List.of(ProcessNatives.class);
            case "SystemProperties" -> List.of(Device.class, SystemPropertiesNatives.class);
            case "Log", "OsConstants", "SystemClock" -> List.of(Device.class);
            case "VMRuntime" -> List.of(Libcore.class, VmRuntimeNatives.class);
            case "Arrays", "NativeAllocationRegistry", "System" ->
                    List.of(Libcore.class, JdkAdditions.class);
            case "FrameworkJar", "FrameworkPatches", "NativeRuntime" -> List.of(Loading.class);
            default -> List.of();
        };
    }
}
