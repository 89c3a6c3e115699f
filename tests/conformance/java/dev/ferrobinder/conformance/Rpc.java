package dev.ferrobinder.conformance;

import android.os.Process;
import android.os.RemoteException;
import java.io.File;
import java.util.concurrent.atomic.AtomicInteger;

/** Rust services behind Binder RPC. Their sessions last as long as the process. */
final class Rpc {
    private static final IRpcRoutes ROUTES = IRpcRoutes.Stub.asInterface(Rust.binder("rpc-routes"));
    private static final IConformance[] SERVICES = new IConformance[2];
    private static final AtomicInteger SOCKETS = new AtomicInteger();

    private Rpc() {}

    static synchronized IConformance service(boolean isAsync) throws RemoteException {
        int kind = isAsync ? 1 : 0;
        if (SERVICES[kind] == null) {
            SERVICES[kind] = ROUTES.service(newSocket(), isAsync);
        }
        return SERVICES[kind];
    }

    static IHolder newHolder(boolean blocks) throws RemoteException {
        return ROUTES.holder(newSocket(), blocks);
    }

    /** A random name would need {@code SecureRandom}, which the bed for ART lacks. */
    private static String newSocket() {
        String name = "rpc-" + Process.myPid() + "-" + SOCKETS.incrementAndGet();
        File socket = new File(System.getProperty("java.io.tmpdir"), name);
        socket.deleteOnExit();
        return socket.getPath();
    }
}
