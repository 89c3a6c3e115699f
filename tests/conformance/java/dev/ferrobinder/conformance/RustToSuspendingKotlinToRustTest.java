package dev.ferrobinder.conformance;

import android.os.RemoteException;

class RustToSuspendingKotlinToRustTest extends JavaToSuspendingKotlinToJavaTest {
    @Override
    IConformance target() {
        return Rust.service();
    }

    @Override
    public IConformance service() throws RemoteException {
        return Rust.relays().relayTo(super.service());
    }
}
