package dev.ferrobinder.conformance;

import android.content.Context;
import android.content.ContextWrapper;
import android.os.Binder;
import android.os.IBinder;
import android.os.Parcel;
import android.os.RemoteException;
import dev.ferrobinder.RustHostedBinder;
import dev.ferrobinder.RustLibrary;
import dev.ferrobinder.RustService;
import dev.ferrobinder.testing.AndroidFramework;
import java.util.List;
import java.util.concurrent.CountDownLatch;

/** Plays one scene with the {@code conformance-start-up} crate, which needs a process for each. */
public final class StartUpApp {
    private static final int PRINT = 1;
    private static final int PANIC = 2;

    private StartUpApp() {}

    static List<String> play(String scene) throws Exception {
        return Child.ofJava(List.of(), StartUpApp.class, List.of(scene)).awaitExit(0);
    }

    public static void main(String[] args) throws Exception {
        System.setProperty("scene", args[0]);
        AndroidFramework.load();
        Scenes.play(args[0]);
        System.exit(0);
    }

    /** Apart, so that no framework class is loaded before the framework is. */
    private static final class Scenes {
        static void play(String scene) throws Exception {
            switch (scene) {
                case "logger in export" -> call(create("with-logger"), PRINT);
                case "error in set-up", "panic in set-up" -> failToLoad();
                case "panics" -> panic();
                case "contexts" -> startServices();
                case "shizuku" -> startAndDestroyUserService();
                default -> {
                    create("printer");
                    call(create("printer"), PRINT);
                }
            }
        }

        static IBinder create(String export) {
            return RustLibrary.load("start_up").createBinder(export);
        }

        static void call(IBinder target, int code) throws RemoteException {
            try {
                Raw.call(target, "Printer", code, data -> {});
            } catch (IllegalStateException thrown) {
                System.out.println("threw " + thrown.getMessage());
            }
        }

        static void failToLoad() {
            for (int attempt = 0; attempt < 2; attempt++) {
                try {
                    create("printer");
                } catch (UnsatisfiedLinkError failure) {
                    System.out.println(failure.getMessage());
                }
            }
        }

        static void panic() throws RemoteException {
            try {
                create("with-threads");
            } catch (IllegalStateException thrown) {
                System.out.println("threw " + thrown.getMessage());
            }
            IBinder printer = create("with-hook");
            call(printer, PANIC);
            becomeStranger();
            call(printer, PANIC);
            printer.transact(PANIC, Parcel.obtain(), null, IBinder.FLAG_ONEWAY);
        }

        static void becomeStranger() {
            Binder.restoreCallingIdentity(71002L << 32 | 99);
        }

        static void startServices() {
            new Named("first service").onCreate();
            new Named("second service").onCreate();
            new RustHostedBinder("start_up", "with-context", context("root service"));
        }

        static void startAndDestroyUserService() throws Exception {
            IBinder service = Shizuku.start(PrinterUserService.class, context("package"));
            long own = Binder.clearCallingIdentity();
            becomeStranger();
            Shizuku.destroy(service);
            Binder.restoreCallingIdentity(own);
            Shizuku.awaitMainThread();
            System.out.println("alive");
            Shizuku.destroy(service);
            new CountDownLatch(1).await();
        }

        /** It has no application, as in a process of libsu's or an older Shizuku's. */
        static Context context(String name) {
            return new ContextWrapper(null) {
                @Override
                public Context getApplicationContext() {
                    return null;
                }

                @Override
                public String toString() {
                    return name;
                }
            };
        }
    }

    private static final class Named extends RustService {
        private final String name;

        Named(String name) {
            super("start_up", "with-context");
            this.name = name;
        }

        @Override
        public Context getApplicationContext() {
            return Scenes.context("the application of " + name);
        }

        @Override
        public String toString() {
            return name;
        }
    }

    public static final class PrinterUserService extends RustHostedBinder {
        public PrinterUserService(Context context) {
            super("start_up", "with-context", context);
        }
    }
}
