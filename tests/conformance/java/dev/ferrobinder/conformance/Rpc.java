package dev.ferrobinder.conformance;

import android.os.RemoteException;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;

/** Rust services behind Binder RPC. Their sessions last as long as the process. */
final class Rpc {
    private static final IRpcRoutes ROUTES = IRpcRoutes.Stub.asInterface(Rust.binder("rpc-routes"));
    private static final IConformance[] SERVICES = new IConformance[2];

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

    private static String newSocket() {
        try {
            File folder = Files.createTempDirectory("rpc").toFile();
            File socket = new File(folder, "socket");
            folder.deleteOnExit();
            socket.deleteOnExit();
            return socket.getPath();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
