package dev.ferrobinder.conformance;

import android.os.Binder;
import android.os.IBinder;
import android.os.RemoteException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Four Java threads call Rust, and four Rust threads call Java, while the collector is forced. */
final class SoakCalls {
    private static final int THREADS_EACH_WAY = 4;
    private static final long MILLISECONDS_BETWEEN_COLLECTIONS = 50;

    private SoakCalls() {}

    static void run(int count, SoakReport report) throws Exception {
        int each = count / (2 * THREADS_EACH_WAY);
        IConformance rust = Rust.service();
        IConformance java = new JavaService();
        List<Future<Integer>> toRust = new ArrayList<>();
        List<Future<Integer>> toJava = new ArrayList<>();
        int collections = 0;
        try (ExecutorService threads = Executors.newCachedThreadPool()) {
            for (int i = 0; i < THREADS_EACH_WAY; i++) {
                int first = i * each;
                toRust.add(threads.submit(() -> exercise(rust, first, each)));
                toJava.add(threads.submit(() -> Rust.worker().exercise(java, each)));
            }
            for (threads.shutdown(); !threads.isTerminated(); collections++) {
                Runtime.getRuntime().gc();
                Thread.sleep(MILLISECONDS_BETWEEN_COLLECTIONS);
            }
        }
        report.exactly("right results, Java to Rust", sum(toRust), count / 2);
        report.exactly("right results, Rust to Java", sum(toJava), count / 2);
        report.atLeast("collections forced meanwhile", collections, 1);
    }

    private static int exercise(IConformance service, int first, int count) throws RemoteException {
        int right = 0;
        for (int number = first; number < first + count; number++) {
            right += isRight(service, number) ? 1 : 0;
        }
        return right;
    }

    /** The twin of the function in {@code worker.rs}. */
    private static boolean isRight(IConformance service, int number) throws RemoteException {
        String text = Integer.toString(number);
        return switch (number % 50) {
            // Nothing but the call itself keeps this binder from the collector.
            case 0 -> service.newMultiplier(number).apply(2) == 2 * number;
            case 1 -> service.callBack(Callbacks.of(value -> value + number), 3) == 3 + number;
            case 2 -> {
                List<IBinder> both = List.of(new Binder(), service.newMultiplier(1).asBinder());
                yield service.echoBinders(both).equals(both);
            }
            case 3 -> Pipes.drain(service.pipeOf(text)).equals(text);
            case 4 -> {
                try {
                    service.fail(-1, text);
                    yield false;
                } catch (SecurityException refusal) {
                    yield refusal.getMessage().equals(text);
                }
            }
            default -> service.echoString(text).equals(text);
        };
    }

    private static long sum(List<Future<Integer>> counts)
            throws ExecutionException, InterruptedException {
        long sum = 0;
        for (Future<Integer> count : counts) {
            sum += count.get();
        }
        return sum;
    }
}
