package dev.ferrobinder.conformance;

import android.os.RemoteException;
import dev.ferrobinder.support.Threads;
import dev.ferrobinder.testing.AndroidFramework;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;

/** {@code DoomedJvm memory|stack|exit|return} does what no test can do in a JVM that it shares. */
public final class DoomedJvm {
    static final int EXIT_CODE = 7;

    private DoomedJvm() {}

    public static void main(String[] args) throws Exception {
        AndroidFramework.load();
        Scenes.play(args[0]);
    }

    /** Apart, so that no framework class is loaded before the framework is. */
    private static final class Scenes {
        private static final IConformance SERVICE = Rust.service();
        private static Object[] hoard;

        static void play(String scene) throws Exception {
            switch (scene) {
                case "memory" -> runOutOfMemory();
                case "stack" -> runOutOfStack();
                default -> startCalls();
            }
            System.out.println(SERVICE.callBack(Callbacks.of(value -> value + 1), 1));
            if (scene.equals("exit")) {
                System.exit(EXIT_CODE);
            }
        }

        private static void runOutOfMemory() throws Exception {
            IProbe probe = Rust.probe();
            ICallback greedy = Callbacks.of(value -> new long[100_000_000].hashCode());
            System.out.println(probe.describeCast(greedy.asBinder()));

            // These become garbage while no memory is left to release them with.
            IFaults faults = Rust.faults();
            List<ICallback> holders = new ArrayList<>();
            for (int i = 0; i < 100; i++) {
                holders.add(faults.newHolder(List.of(), null));
            }
            ICallback hoarder =
                    Callbacks.of(
                            value -> {
                                try {
                                    return fillHeap();
                                } catch (OutOfMemoryError full) {
                                    holders.clear();
                                    return fillHeap();
                                }
                            });
            try {
                SERVICE.callBackFromThread(hoarder, 0);
            } catch (OutOfMemoryError | IllegalStateException expected) {
                hoard = null;
                System.out.println("failed");
            }
            Gc.until(() -> faults.holderCount() == 0);
        }

        private static int fillHeap() {
            while (true) {
                hoard = new Object[] {hoard};
            }
        }

        private static void runOutOfStack() throws Exception {
            ICallback[] endless = new ICallback[1];
            endless[0] = Callbacks.of(value -> SERVICE.callBack(endless[0], value));
            // A class that fails to initialize stays unusable, and Android's are initialized ahead.
            Rust.probe().describeCast(Callbacks.of(value -> 1 / (value - 1)).asBinder());
            Callable<Boolean> overflows =
                    () -> {
                        try {
                            endless[0].apply(0);
                            return false;
                        } catch (IllegalStateException | StackOverflowError expected) {
                            return true;
                        }
                    };
            // Each size ends the stack in another frame.
            for (int pages = 100; pages < 116; pages++) {
                System.out.print(Threads.start(pages * 4096L, overflows).get() ? "" : "no overflow");
            }
            Threads.start(100 * 4096L, Scenes::callAsJavaOverflows).get();
            // The same on Rust's threads, whose stacks may be smaller than Java allows.
            for (int kibibytes = 128; kibibytes <= 512; kibibytes += 48) {
                try {
                    Rust.faults().callOnStack(endless[0], kibibytes << 10);
                    System.out.print("no overflow");
                } catch (IllegalStateException expected) {
                    // The process lives.
                }
            }
        }

        /** Java alone uses up the stack. On its way back, it calls Rust until that works. */
        private static int callAsJavaOverflows() throws RemoteException {
            try {
                return callAsJavaOverflows();
            } catch (IllegalStateException | StackOverflowError tooDeep) {
                return SERVICE.callingUid();
            }
        }

        /** Leaves Rust threads calling Java, waiting in Java, and attaching and detaching. */
        private static void startCalls() throws InterruptedException {
            CountDownLatch started = new CountDownLatch(2);
            Semaphore attachments = new Semaphore(0);
            IConformance target =
                    new JavaService() {
                        @Override
                        public ICallback newMultiplier(int factor) {
                            if (factor == 1000) {
                                started.countDown();
                            }
                            return super.newMultiplier(factor);
                        }
                    };
            ICallback waiting =
                    Callbacks.of(
                            value -> {
                                started.countDown();
                                new Semaphore(0).acquireUninterruptibly();
                                return value;
                            });
            repeat(() -> Rust.worker().exercise(target, 100_000_000));
            repeat(() -> SERVICE.callBackFromThread(waiting, 0));
            ICallback quick = Callbacks.of(value -> value);
            repeat(() -> attachments.release(SERVICE.callBackFromThread(quick, 1)));
            started.await();
            attachments.acquire(10);
        }

        private interface Call {
            void make() throws RemoteException;
        }

        private static void repeat(Call call) {
            Callable<Void> forever =
                    () -> {
                        while (true) {
                            call.make();
                        }
                    };
            Threads.start(forever);
        }
    }
}
