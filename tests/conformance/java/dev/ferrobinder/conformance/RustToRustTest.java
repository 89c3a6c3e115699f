package dev.ferrobinder.conformance;

import android.os.RemoteException;

class RustToRustTest extends ConformanceSuite {
    @Override
    public IConformance service() throws RemoteException {
        return Rust.relays().relayTo(Rust.service());
    }
}
