package dev.ferrobinder.bench;

import android.os.IBinder;
import dev.ferrobinder.RustLibrary;

/** What the {@code bench} crate exports. */
final class Rust {
    private Rust() {}

    static IBinder service() {
        return RustLibrary.load("bench").createBinder("service");
    }

    static IBinder everyday() {
        return RustLibrary.load("bench").createBinder("everyday");
    }

    static IBinder counter() {
        return RustLibrary.load("bench").createBinder("counter");
    }

    static IBulk bulk() {
        return IBulk.Stub.asInterface(RustLibrary.load("bench").createBinder("bulk"));
    }

    static IClient client() {
        return IClient.Stub.asInterface(RustLibrary.load("bench").createBinder("client"));
    }

    /** Collects garbage until no more than {@code count} Rust services are left. */
    static void awaitServices(IClient client, int count) throws Exception {
        do {
            System.gc();
            Thread.sleep(10);
        } while (client.countServices() > count);
    }
}
