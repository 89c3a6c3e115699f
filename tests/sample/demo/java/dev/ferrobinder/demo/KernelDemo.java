package dev.ferrobinder.demo;

import android.os.DeadObjectException;
import android.os.IBinder;
import android.os.IServiceManager;
import dev.ferrobinder.sample.ICalc;
import dev.ferrobinder.testing.AndroidFramework;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/** Uses the sample's service in another process, over the kernel's driver, and outlives it. */
public final class KernelDemo {
    private KernelDemo() {}

    /** Prints what each step did. The property {@code native.directory} names cargo's output. */
    public static void main(String[] arguments) throws Exception {
        try (ChildProcess manager = startServiceManager()) {
            System.out.println("the service manager runs in process " + manager.pid());
            AndroidFramework.load();
            RemoteServiceContext context = new RemoteServiceContext();
            try (Screen screen = new Screen(context)) {
                outliveService(BinderDriver.connect(), context, screen);
            }
        }
    }

    private static void outliveService(
            IServiceManager services, RemoteServiceContext context, Screen screen) throws Exception {
        ICalc calc;
        BlockingQueue<String> notices = new LinkedBlockingQueue<>();
        try (ChildProcess service = ChildProcess.startJava(CalcProcess.class)) {
            calc = bind(services, service);
            calc.asBinder().linkToDeath(() -> notices.add(Thread.currentThread().getName()), 0);
            Demo.calculate(calc);
            Demo.hearFromRust(calc);
            Demo.overflow(calc);
            NotesDemo.use(find(services, CalcProcess.NOTES));

            context.connect(calc.asBinder());
            screen.showConnection();
            System.out.println("killing process " + service.pid());
        }
        String thread = Patience.next(notices, "the death notice");
        System.out.println("the client was told of the death, on its thread " + thread);
        callTheDead(calc);
        screen.showDeath();
        screen.countPrimes(1000);

        try (ChildProcess service = ChildProcess.startJava(CalcProcess.class)) {
            calc = bind(services, service);
            Demo.calculate(calc);
            context.connect(calc.asBinder());
            screen.showConnection();
            screen.showCount();
            leaveInMidCount(calc, screen);
        }
    }

    private static void leaveInMidCount(ICalc calc, Screen screen) throws Exception {
        screen.countPrimes(Integer.MAX_VALUE);
        screen.showCountUnderWay();
        System.out.println("counts open in Rust: " + calc.getOpenCounts());
        screen.close();
        System.out.println("the screen has left");
        for (int tenth = 0; tenth < 10 * Patience.SECONDS && calc.getOpenCounts() > 0; tenth++) {
            Thread.sleep(100);
        }
        System.out.println("counts open in Rust: " + calc.getOpenCounts());
    }

    private static ChildProcess startServiceManager() throws Exception {
        Path program = Path.of(System.getProperty("native.directory"), "ferrobinder");
        // A desktop's libbinder marks its calls UNKN, where a device's marks them SYST.
        List<String> command = List.of(program.toString(), "--marker", "UNKN", "servicemanager");
        return ChildProcess.start("the service manager", command);
    }

    // The replacement, checkService2, wraps the binder in unions that only a device has use for.
    @SuppressWarnings("deprecation")
    private static IBinder find(IServiceManager services, String name) throws Exception {
        IBinder binder = services.checkService(name);
        if (binder == null) {
            throw new IllegalStateException("No service is named " + name);
        }
        return binder;
    }

    private static ICalc bind(IServiceManager services, ChildProcess service) throws Exception {
        IBinder binder = find(services, CalcProcess.CALC);
        System.out.printf(
                "bound CalcService in process %d, through a %s%n",
                service.pid(), binder.getClass().getSimpleName());
        return ICalc.Stub.asInterface(binder);
    }

    private static void callTheDead(ICalc calc) throws Exception {
        try {
            Demo.calculate(calc);
        } catch (DeadObjectException e) {
            System.out.println("add(12, 12) threw " + e.getClass().getName());
        }
    }
}
