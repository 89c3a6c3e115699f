package dev.ferrobinder.bench;

import android.os.IBinder;
import android.os.IServiceManager;
import android.os.RemoteException;
import com.android.internal.os.BinderInternal;

/** This JVM's connection to the binder driver, with one thread to serve it. */
final class Driver {
    private final IServiceManager manager;

    Driver() {
        // The JVM would not know a thread that libbinder started.
        BinderInternal.setMaxThreads(0);
        Thread.ofPlatform().daemon().start(BinderInternal::joinThreadPool);
        manager = IServiceManager.Stub.asInterface(BinderInternal.getContextObject());
    }

    /** Publishes a Rust service and its peer. */
    void add(String name) throws RemoteException {
        RemoteRow row = RemoteRow.named(name);
        int priority = IServiceManager.DUMP_FLAG_PRIORITY_DEFAULT;
        manager.addService("rust." + name, row.rustService().get(), false, priority);
        manager.addService("java." + name, row.javaStub().get(), false, priority);
    }

    /** Calls what another JVM has published. */
    Row connect(String name) throws RemoteException {
        return RemoteRow.named(name).connect().apply(find("rust." + name), find("java." + name));
    }

    private IBinder find(String name) throws RemoteException {
        IBinder service = manager.checkService2(name).getServiceWithMetadata().service;
        Payloads.check(service instanceof android.os.BinderProxy);
        return service;
    }
}
