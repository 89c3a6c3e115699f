package android.os;

import android.os.IClientCallback;
import android.os.IServiceCallback;

/** The directory of services, with Android 16's codes. Other releases' are mapped to these. */
interface IServiceManager {
    parcelable ServiceWithMetadata {
        @nullable IBinder service;
        boolean isLazyService;
    }

    union Service {
        ServiceWithMetadata serviceWithMetadata;
        /** Leads to a service behind a socket. */
        @nullable IBinder accessor;
    }

    parcelable ConnectionInfo {
        String ipAddress;
        int port;
    }

    parcelable ServiceDebugInfo {
        String name;
        int debugPid;
    }

    @nullable IBinder getService(String name);
    Service getService2(String name);
    @nullable IBinder checkService(String name);
    Service checkService2(String name);
    void addService(String name, IBinder service, boolean allowIsolated, int dumpPriority);
    String[] listServices(int dumpPriority);
    void registerForNotifications(String name, IServiceCallback callback);
    void unregisterForNotifications(String name, IServiceCallback callback);
    boolean isDeclared(String name);
    String[] getDeclaredInstances(String iface);
    @nullable String updatableViaApex(String name);
    String[] getUpdatableNames(String apexName);
    @nullable ConnectionInfo getConnectionInfo(String name);
    void registerClientCallback(String name, IBinder service, IClientCallback callback);
    void tryUnregisterService(String name, IBinder service);
    ServiceDebugInfo[] getServiceDebugInfo();
}
