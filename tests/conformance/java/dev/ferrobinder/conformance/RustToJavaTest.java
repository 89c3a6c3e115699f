package dev.ferrobinder.conformance;

import android.os.RemoteException;

class RustToJavaTest extends ConformanceSuite {
    @Override
    public IConformance service() throws RemoteException {
        return Rust.relays().relayTo(new JavaService());
    }
}
