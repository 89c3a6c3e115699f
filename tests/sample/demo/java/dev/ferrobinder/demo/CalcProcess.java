package dev.ferrobinder.demo;

import android.os.IBinder;
import android.os.IServiceManager;
import dev.ferrobinder.testing.AndroidFramework;
import dev.ferrobinder.testing.TestContext;
import java.io.OutputStream;

/** Hosts the sample's services in a process of their own, as {@code android:process} does. */
public final class CalcProcess {
    /** There is no ActivityManager to carry the binders, so the service manager does. */
    static final String CALC = "calc";

    static final String NOTES = "notes";

    private CalcProcess() {}

    /** Serves until standard input ends, which it does when the parent process goes. */
    public static void main(String[] arguments) throws Exception {
        AndroidFramework.load();
        try (TestContext context = new TestContext()) {
            IServiceManager services = BinderDriver.connect();
            publish(services, CALC, new CalcConnection().bind(context).asBinder());
            publish(services, NOTES, NotesDemo.binderOf(context));
            System.out.println(ChildProcess.READY);
            System.in.transferTo(OutputStream.nullOutputStream());
        }
    }

    private static void publish(IServiceManager services, String name, IBinder binder) throws Exception {
        services.addService(name, binder, /* allowIsolated= */ false, IServiceManager.DUMP_FLAG_PRIORITY_DEFAULT);
    }
}
