package dev.ferrobinder.conformance;

import android.os.RemoteException;

class KotlinToJavaTest extends ConformanceSuite {
    @Override
    public IConformance service() throws RemoteException {
        return Kotlin.relays().relayTo(new JavaService());
    }
}
