package dev.ferrobinder.conformance;

import android.os.IBinder;
import android.os.RemoteException;
import dev.ferrobinder.RustLibrary;

/** Each call goes from one library to a second, and back into the first. */
class RustToOtherLibraryTest extends ConformanceSuite {
    @Override
    public IConformance service() throws RemoteException {
        IBinder twin = RustLibrary.load("twin").createBinder("relays");
        return Rust.relays().relayTo(IRelays.Stub.asInterface(twin).relayTo(Rust.service()));
    }
}
