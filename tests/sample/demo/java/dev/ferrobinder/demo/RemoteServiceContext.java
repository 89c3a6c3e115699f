package dev.ferrobinder.demo;

import android.content.ComponentName;
import android.content.ContextWrapper;
import android.content.Intent;
import android.content.ServiceConnection;
import android.os.IBinder;
import dev.ferrobinder.sample.CalcService;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/** Does ActivityManager's part for one client of a service in another process. */
final class RemoteServiceContext extends ContextWrapper {
    private final BlockingQueue<ServiceConnection> clients = new LinkedBlockingQueue<>();

    RemoteServiceContext() {
        super(null);
    }

    /** Tells the client of a binder, and later of its death. Waits for the client to bind. */
    void connect(IBinder binder) throws Exception {
        ServiceConnection client = Patience.next(clients, "the screen to bind");
        clients.add(client);
        ComponentName name = new ComponentName(this, CalcService.class);
        client.onServiceConnected(name, binder);
        binder.linkToDeath(() -> client.onServiceDisconnected(name), 0);
    }

    @Override
    public boolean bindService(Intent service, ServiceConnection connection, int flags) {
        return clients.add(connection);
    }

    @Override
    public void unbindService(ServiceConnection connection) {
        clients.remove(connection);
    }

    @Override
    public String getPackageName() {
        return CalcService.class.getPackageName();
    }
}
