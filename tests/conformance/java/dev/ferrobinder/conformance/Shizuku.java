package dev.ferrobinder.conformance;

import static org.junit.jupiter.api.Assertions.assertTrue;

import android.content.Context;
import android.os.Handler;
import android.os.IBinder;
import android.os.Looper;
import android.os.Parcel;
import android.os.RemoteException;
import java.util.concurrent.CountDownLatch;

/** Asks of a user service what Shizuku 13 does. */
final class Shizuku {
    private static final int DESTROY = 16777115;

    private Shizuku() {}

    static IBinder start(Class<?> type, Context context) throws ReflectiveOperationException {
        return (IBinder) type.getConstructor(Context.class).newInstance(context);
    }

    static void destroy(IBinder service) throws RemoteException {
        assertTrue(service.pingBinder());
        Parcel data = Parcel.obtain();
        data.writeInterfaceToken(service.getInterfaceDescriptor());
        service.transact(DESTROY, data, Parcel.obtain(), IBinder.FLAG_ONEWAY);
    }

    static void awaitMainThread() throws InterruptedException {
        CountDownLatch reached = new CountDownLatch(1);
        new Handler(Looper.getMainLooper()).post(reached::countDown);
        reached.await();
    }
}
