package dev.ferrobinder.conformance;

import static java.util.concurrent.TimeUnit.SECONDS;

import android.os.DeadObjectException;
import android.os.IBinder;
import android.os.RemoteException;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeoutException;

/**
 * Kills native processes in the middle of three calls: by turns a service, and a client that is
 * passing the calls on to a survivor. The calls go by turns through each transport.
 */
final class SoakKills {
    private static final String SURVIVOR = "soak.survivor";
    private static final String WATCHER = "soak.watcher";
    private static final int CALLERS = 3;
    private static final int WATCHERS = 3;
    private static final long PATIENCE_SECONDS = 60;

    private final IProbe probe = Rust.probe();

    /** For each death and each watcher, a permit for each report. */
    private final List<Semaphore> reports = new ArrayList<>();

    private int hangs;
    private int callsToldOfDeath;

    private SoakKills() {}

    /** Needs a service manager, and libbinder's threads. */
    static void run(int count, SoakReport report) throws Exception {
        try (Child survivor = Peers.daemon("service", SURVIVOR);
                Child watcher = Peers.daemon("probe", WATCHER)) {
            SoakKills kills = new SoakKills();
            int done = 0;
            while (done < count && kills.hangs == 0) {
                kills.kill("soak.victim." + done, done % 2 == 1, done / 2 % 2 == 1, done % 7);
                done++;
            }
            Callable<Integer> leftovers =
                    () ->
                            LeakChecks.holdingsOf(survivor).size()
                                    + LeakChecks.holdingsOf(watcher).size()
                                    - 2;
            Gc.within(() -> leftovers.call() == 0);

            long once = kills.reports.stream().filter(it -> it.availablePermits() == 1).count();
            report.exactly("processes killed in mid-call", done, count);
            report.exactly("hangs", kills.hangs, 0);
            report.exactly(
                    "calls that ended as a dead object", kills.callsToldOfDeath, CALLERS * count);
            report.exactly("deaths reported once, to three watchers", once, WATCHERS * count);
            report.exactly("what the driver still holds for survivors", leftovers.call(), 0);
        }
    }

    private void kill(String name, boolean isClient, boolean byKernelTransport, int callsFirst)
            throws Exception {
        try (Child victim = Peers.daemon(isClient ? "relays" : "service", name)) {
            List<Semaphore> told = List.of(new Semaphore(0), new Semaphore(0), new Semaphore(0));
            reports.addAll(told);
            IBinder binderProxy = Libbinder.find(name);
            IBinder kernelProxy = probe.findOnDriver(name);
            probe.reportDeathOf(binderProxy, releasing(told.get(0)));
            kernelProxy.linkToDeath(told.get(1)::release, 0);
            IProbe.Stub.asInterface(Libbinder.find(WATCHER))
                    .reportDeathOf(binderProxy, releasing(told.get(2)));

            IBinder binder = byKernelTransport ? kernelProxy : binderProxy;
            IConformance target =
                    isClient
                            ? IRelays.Stub.asInterface(binder)
                                    .relayTo(find(SURVIVOR, byKernelTransport))
                            : IConformance.Stub.asInterface(binder);
            // Through a relay, so that libbinder's caller is Rust too.
            callUntilDead(
                    byKernelTransport ? target : Rust.relays().relayTo(target), victim, callsFirst);

            for (Semaphore watcher : told) {
                if (watcher.tryAcquire(PATIENCE_SECONDS, SECONDS)) {
                    watcher.release();
                } else {
                    hangs++;
                }
            }
            Reference.reachabilityFence(kernelProxy);
        }
    }

    /** One call kills from within its callback, and the others are wherever they happen to be. */
    private void callUntilDead(IConformance service, Child victim, int callsFirst)
            throws Exception {
        Semaphore calls = new Semaphore(0);
        ICallback counter = releasing(calls);
        ICallback killer =
                Callbacks.of(
                        value -> {
                            calls.acquireUninterruptibly(callsFirst);
                            victim.close();
                            return value;
                        });
        List<Future<Boolean>> callers =
                List.of(
                        endsInDeath(() -> service.echoString("echo").equals("echo")),
                        endsInDeath(() -> service.callBack(counter, 5) == 5),
                        endsInDeath(() -> service.callBack(killer, 6) == 6));
        for (Future<Boolean> caller : callers) {
            try {
                callsToldOfDeath += caller.get(PATIENCE_SECONDS, SECONDS) ? 1 : 0;
            } catch (TimeoutException hung) {
                hangs++;
            }
        }
    }

    /** Repeats a call on a new thread for as long as its result is right. */
    private static Future<Boolean> endsInDeath(Callable<Boolean> call) {
        FutureTask<Boolean> caller =
                new FutureTask<>(
                        () -> {
                            try {
                                while (call.call()) {}
                                return false;
                            } catch (DeadObjectException dead) {
                                return true;
                            } catch (IllegalStateException passedOn) {
                                if (passedOn.getMessage().startsWith("dead object")) {
                                    return true;
                                }
                                throw passedOn;
                            }
                        });
        Thread.ofPlatform().daemon().start(caller);
        return caller;
    }

    private IConformance find(String name, boolean byKernelTransport) throws RemoteException {
        return IConformance.Stub.asInterface(
                byKernelTransport ? probe.findOnDriver(name) : Libbinder.find(name));
    }

    private static ICallback releasing(Semaphore semaphore) {
        return Callbacks.of(
                value -> {
                    semaphore.release();
                    return value;
                });
    }
}
