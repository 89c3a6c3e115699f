package dev.ferrobinder.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import android.os.IBinder;
import android.os.RemoteException;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Calls and replies that do not fit, where libbinder is at one end or both. */
@Timeout(120)
class LimitChecks {
    private static final int TOO_MANY = 2_000_000;
    private static final String TOO_LARGE = "transaction too large: the reply has 2000008 bytes";

    private final IFaults here = Rust.faults();

    private static void assertStartsWith(String start, String text) {
        assertTrue(text.startsWith(start), text);
    }

    private static byte[] bytesFrom(IBinder replier) throws RemoteException {
        return Raw.call(replier, "any", 1, data -> {}).createByteArray();
    }

    @Test
    void oversizedCallFromRustToABinderProxyNamesItsSizeAndTheNextWorks() throws RemoteException {
        IConformance daemon = Libbinder.conformance(Peers.DAEMON);
        String outcome = here.describeBulkyCall(daemon.asBinder(), TOO_MANY, false);
        assertTrue(outcome.matches("transaction too large: .*\\b20000\\d\\d bytes.*"), outcome);
        assertEquals("next", Rust.relays().relayTo(daemon).echoString("next"));
    }

    @Test
    void oversizedReplyOfEitherTransportNamesItsSizeToJavaAndRust() throws Exception {
        Child daemon = Peers.daemon("faults", "faults");
        try (daemon) {
            for (String name : List.of("faults", OtherJvm.FAULTS)) {
                IFaults there = IFaults.Stub.asInterface(Libbinder.find(name));
                IBinder replier = there.newBulkyReplier(TOO_MANY);
                Exception thrown =
                        assertThrows(IllegalStateException.class, () -> bytesFrom(replier));
                assertStartsWith(TOO_LARGE, thrown.getMessage());
                assertStartsWith(TOO_LARGE, here.describeBulkyCall(replier, 0, false));
                assertEquals(3, bytesFrom(there.newBulkyReplier(3)).length);
            }
        }
    }

    @Test
    void replyWithinTheProcessHasNoLimitEvenWhileAnotherProcessIsServed() throws RemoteException {
        IBinder replier = here.newBulkyReplier(TOO_MANY);
        ICallback measure = Callbacks.of(value -> bytesFrom(replier).length);
        assertEquals(TOO_MANY, Libbinder.conformance(Peers.DAEMON).callBack(measure, 0));
    }

    @Test
    void fullOnewayBufferBehindABinderProxyIsNotDeath() throws Exception {
        Child daemon = Peers.daemon("service", "stalled");
        Semaphore gate = new Semaphore(0);
        try (daemon) {
            IConformance service = Libbinder.conformance("stalled");
            ICallback stall =
                    Callbacks.of(
                            value -> {
                                gate.acquireUninterruptibly();
                                return value;
                            });
            service.post(stall, 0);
            // Small enough for the framework to throw a DeadObjectException. Five fit.
            String outcome = "sent";
            for (int i = 0; i < 6 && outcome.equals("sent"); i++) {
                outcome = here.describeBulkyCall(service.asBinder(), 100_000, true);
            }
            assertStartsWith("transaction failed: the driver refused a call of 100004", outcome);
            assertEquals("alive", service.echoString("alive"));
        } finally {
            gate.release();
        }
    }
}
