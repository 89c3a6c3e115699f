package dev.ferrobinder.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import android.os.IBinder;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Death recipients that misbehave, and deaths in the middle of calls. */
@Timeout(300)
class DeathChecks {
    private final IProbe probe = Rust.probe();

    @Test
    void rustRecipientsMayPanicAndDropTheirLinkAndTheLastProxy() throws Exception {
        BlockingQueue<Integer> told = new LinkedBlockingQueue<>();
        Child victim = Peers.daemon("service", "victim.3");
        WeakReference<IBinder> proxy = watch("victim.3", told);
        victim.close();
        assertEquals(0, told.take());
        Gc.until(() -> proxy.refersTo(null));
        Reference.reachabilityFence(probe);
    }

    private WeakReference<IBinder> watch(String name, BlockingQueue<Integer> told)
            throws Exception {
        IBinder proxy = Libbinder.find(name);
        ICallback refusing =
                Callbacks.of(
                        value -> {
                            throw new SecurityException("provoked by a test");
                        });
        probe.reportDeathOf(proxy, refusing);
        probe.reportDeathOf(proxy, Callbacks.recording(told));
        return new WeakReference<>(proxy);
    }

    @Test
    void javaRecipientsOfAKernelProxyMayThrowAnErrorAndUnlinkThemselves() throws Exception {
        BlockingQueue<Boolean> unlinked = new LinkedBlockingQueue<>();
        Child victim = Peers.daemon("service", "victim.4");
        IBinder proxy = probe.findOnDriver("victim.4");
        proxy.linkToDeath(
                () -> {
                    throw new AssertionError("provoked by a test");
                },
                0);
        IBinder.DeathRecipient[] last = new IBinder.DeathRecipient[1];
        last[0] = () -> unlinked.add(proxy.unlinkToDeath(last[0], 0));
        proxy.linkToDeath(last[0], 0);
        victim.close();
        assertFalse(unlinked.take());
        Reference.reachabilityFence(proxy);
    }

    @Test
    void killsInMidCallHangNothingAndAreEachReportedOnce() throws Exception {
        SoakReport report = new SoakReport();
        SoakKills.run(12, report);
        assertTrue(report.isClean(), report.toString());
    }
}
