package dev.ferrobinder.conformance;

import android.os.IBinder;
import android.os.IServiceManager;
import android.os.RemoteException;
import com.android.internal.os.BinderInternal;
import java.util.Objects;
import java.util.stream.IntStream;

/** This JVM's connection to the driver, through Google's libbinder. */
final class Libbinder {
    /** An async relay breaks the chain of nested calls, so each level takes a thread. */
    static final int THREADS = 12;

    private Libbinder() {}

    static void startThreads() {
        // A thread that libbinder starts itself is unknown to the JVM.
        BinderInternal.setMaxThreads(0);
        Thread.Builder threads = Thread.ofPlatform().daemon().stackSize(Route.NESTING_STACK);
        IntStream.range(0, THREADS).forEach(i -> threads.start(BinderInternal::joinThreadPool));
    }

    /** Google's own proxy. */
    static IServiceManager serviceManager() {
        return IServiceManager.Stub.asInterface(BinderInternal.getContextObject());
    }

    static void add(String name, IBinder service) throws RemoteException {
        serviceManager()
                .addService(name, service, false, IServiceManager.DUMP_FLAG_PRIORITY_DEFAULT);
    }

    static IBinder find(String name) throws RemoteException {
        return Objects.requireNonNull(
                serviceManager().checkService2(name).getServiceWithMetadata().service, name);
    }

    static IConformance conformance(String name) throws RemoteException {
        return IConformance.Stub.asInterface(find(name));
    }
}
