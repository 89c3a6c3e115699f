package dev.ferrobinder.conformance;

import android.os.RemoteException;

class RustToRustOverRpcTest extends ConformanceSuite {
    @Override
    public IConformance service() throws RemoteException {
        return Rpc.service(false);
    }
}
