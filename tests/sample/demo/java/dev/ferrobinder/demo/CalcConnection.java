package dev.ferrobinder.demo;

import android.content.ComponentName;
import android.content.Context;
import android.content.Intent;
import android.content.ServiceConnection;
import android.os.IBinder;
import dev.ferrobinder.sample.CalcService;
import dev.ferrobinder.sample.ICalc;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/** One binding to {@link CalcService}. */
final class CalcConnection implements ServiceConnection {
    private final BlockingQueue<IBinder> binders = new LinkedBlockingQueue<>();

    /** Binds and waits, so it must not run on the main thread, where the answer arrives. */
    ICalc bind(Context context) throws Exception {
        Intent intent = new Intent(context, CalcService.class);
        if (!context.bindService(intent, this, Context.BIND_AUTO_CREATE)) {
            throw new IllegalStateException("No service matches " + intent);
        }
        return ICalc.Stub.asInterface(Patience.next(binders, "CalcService to connect"));
    }

    @Override
    public void onServiceConnected(ComponentName name, IBinder binder) {
        binders.add(binder);
    }

    @Override
    public void onServiceDisconnected(ComponentName name) {}
}
