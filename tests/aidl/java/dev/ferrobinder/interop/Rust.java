package dev.ferrobinder.interop;

import android.os.IBinder;
import android.os.IInterface;
import android.os.RemoteException;
import dev.ferrobinder.RustLibrary;

/** What the {@code aidl-tests} crate exports. */
final class Rust {
    private Rust() {}

    static IBinder binder(String export) {
        return RustLibrary.load("aidl_tests").createBinder(export);
    }

    static IEcho echo() {
        return IEcho.Stub.asInterface(binder("echo"));
    }

    static IRust only() {
        return IRust.Stub.asInterface(binder("rust"));
    }

    /** Calls reach {@code service} through a Rust stub and then a Rust proxy. */
    static IBinder relayTo(IInterface service) throws RemoteException {
        return only().relay(service.asBinder());
    }
}
