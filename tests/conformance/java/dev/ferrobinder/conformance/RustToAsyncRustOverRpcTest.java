package dev.ferrobinder.conformance;

import android.os.RemoteException;

class RustToAsyncRustOverRpcTest extends ConformanceSuite {
    @Override
    public IConformance service() throws RemoteException {
        return Rpc.service(true);
    }
}
