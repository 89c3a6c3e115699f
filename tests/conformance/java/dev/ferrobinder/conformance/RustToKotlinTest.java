package dev.ferrobinder.conformance;

import android.os.RemoteException;

class RustToKotlinTest extends ConformanceSuite {
    @Override
    public IConformance service() throws RemoteException {
        return Rust.relays().relayTo(Kotlin.service());
    }
}
