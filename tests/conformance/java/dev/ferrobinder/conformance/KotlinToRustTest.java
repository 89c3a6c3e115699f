package dev.ferrobinder.conformance;

import android.os.RemoteException;

class KotlinToRustTest extends ConformanceSuite {
    @Override
    public IConformance service() throws RemoteException {
        return Kotlin.relays().relayTo(Rust.service());
    }
}
