package dev.ferrobinder.conformance;

import android.os.IBinder;
import dev.ferrobinder.RustLibrary;
import printer.IPrinters;

/** What the {@code conformance} crate exports. Each call makes a new service. */
final class Rust {
    private Rust() {}

    static IBinder binder(String export) {
        return RustLibrary.load("conformance").createBinder(export);
    }

    static IConformance service() {
        return IConformance.Stub.asInterface(binder("service"));
    }

    static IRelays relays() {
        return IRelays.Stub.asInterface(binder("relays"));
    }

    static IPrinters printers() {
        return IPrinters.Stub.asInterface(binder("printers"));
    }

    static IProbe probe() {
        return IProbe.Stub.asInterface(binder("probe"));
    }

    static IFaults faults() {
        return IFaults.Stub.asInterface(binder("faults"));
    }

    static ICensus census() {
        return ICensus.Stub.asInterface(binder("census"));
    }

    static IWorker worker() {
        return IWorker.Stub.asInterface(binder("worker"));
    }
}
