package dev.ferrobinder.demo;

import android.os.IBinder;
import android.os.IServiceManager;
import dev.ferrobinder.testing.AndroidFramework;
import dev.ferrobinder.testing.TestContext;
import java.io.OutputStream;

/** Hosts the sample's service in a process of its own, as {@code android:process} does. */
public final class CalcProcess {
    /** There is no ActivityManager to carry the binder, so the service manager does. */
    static final String SERVICE_NAME = "calc";

    private CalcProcess() {}

    /** Serves until standard input ends, which it does when the parent process goes. */
    public static void main(String[] arguments) throws Exception {
        AndroidFramework.load();
        try (TestContext context = new TestContext()) {
            IBinder calc = new CalcConnection().bind(context).asBinder();
            BinderDriver.connect()
                    .addService(
                            SERVICE_NAME,
                            calc,
                            /* allowIsolated= */ false,
                            IServiceManager.DUMP_FLAG_PRIORITY_DEFAULT);
            System.out.println(ChildProcess.READY);
            System.in.transferTo(OutputStream.nullOutputStream());
        }
    }
}
