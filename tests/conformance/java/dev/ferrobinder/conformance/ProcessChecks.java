package dev.ferrobinder.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import android.os.DeadObjectException;
import android.os.IBinder;
import android.os.RemoteException;
import android.os.TransactionTooLargeException;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** What only another process can do: die, and have a buffer that is too small. */
@Timeout(120)
class ProcessChecks {
    private final IProbe probe = Rust.probe();

    @BeforeAll
    static void suiteHasProvokedNoComplaint() throws IOException {
        assertEquals(List.of(), Peers.running().log().newComplaints());
    }

    @Test
    void rustIsToldWhenABinderProxyDies() throws Exception {
        BlockingQueue<Integer> told = new LinkedBlockingQueue<>();
        Child victim = Peers.daemon("service", "victim.1");
        IBinder proxy = Libbinder.find("victim.1");
        probe.reportDeathOf(proxy, Callbacks.recording(told));
        victim.close();
        assertEquals(0, told.take());
        String outcome = probe.describeCall(proxy, "any", 1, false);
        assertTrue(outcome.startsWith("dead object"), outcome);
    }

    @Test
    void javaIsToldWhenAKernelProxyDies() throws Exception {
        CountDownLatch told = new CountDownLatch(1);
        Child victim = Peers.daemon("service", "victim.2");
        IBinder proxy = probe.findOnDriver("victim.2");
        proxy.linkToDeath(told::countDown, 0);
        assertTrue(proxy.isBinderAlive());
        victim.close();
        told.await();
        assertFalse(proxy.isBinderAlive());
        assertFalse(proxy.pingBinder());
        assertThrows(
                DeadObjectException.class, () -> IConformance.Stub.asInterface(proxy).callingPid());
    }

    @Test
    void oversizedCallIsTooLargeOnEitherTransportAndTheNextWorks() throws RemoteException {
        for (IBinder binder :
                List.of(Libbinder.find(Peers.DAEMON), probe.findOnDriver(Peers.DAEMON))) {
            IConformance service = IConformance.Stub.asInterface(binder);
            assertThrows(
                    TransactionTooLargeException.class,
                    () -> service.echoBytes(new byte[2_000_000]));
            assertEquals("next", service.echoString("next"));
        }
    }

    @Test
    void oversizedCallFromRustToABinderProxyIsTooLarge() throws RemoteException {
        IConformance relay = Rust.relays().relayTo(Libbinder.conformance(Peers.DAEMON));
        Exception thrown =
                assertThrows(
                        IllegalStateException.class, () -> relay.echoBytes(new byte[2_000_000]));
        assertTrue(thrown.getMessage().startsWith("transaction too large"), thrown.getMessage());
    }
}
