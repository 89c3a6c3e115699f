package dev.ferrobinder.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import android.os.Binder;
import android.os.IBinder;
import android.os.Parcel;
import android.os.RemoteException;
import dev.ferrobinder.testing.AndroidExtension;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** What Rust sees when a Java binder in its own process misbehaves. */
@ExtendWith(AndroidExtension.class)
class JavaStubTest {
    private static final String CALLBACK = ICallback.class.getName();

    private final IProbe probe = Rust.probe();

    private static IBinder replying(Consumer<Parcel> write) {
        return new Binder() {
            @Override
            protected boolean onTransact(int code, Parcel data, Parcel reply, int flags) {
                write.accept(reply);
                return true;
            }
        };
    }

    private String outcomeOf(IBinder target) throws RemoteException {
        return probe.describeCall(target, CALLBACK, 1, false);
    }

    @Test
    void exceptionReplacesAReplyHalfWritten() throws RemoteException {
        IBinder stub =
                replying(
                        reply -> {
                            reply.writeNoException();
                            reply.writeStrongBinder(new Binder());
                            throw new IllegalArgumentException("late");
                        });
        assertEquals("IllegalArgumentException: late", outcomeOf(stub));
    }

    @Test
    void errorBecomesAStatus() throws RemoteException {
        IBinder stub =
                replying(
                        reply -> {
                            throw new AssertionError("provoked by a test");
                        });
        assertEquals(
                "IllegalStateException: java.lang.AssertionError: provoked by a test",
                outcomeOf(stub));
    }

    @Test
    void exceptionInAOnewayCallDoesNotReachRust() throws RemoteException {
        IBinder stub =
                replying(
                        reply -> {
                            throw new SecurityException("provoked by a test");
                        });
        assertEquals("sent", probe.describeCall(stub, CALLBACK, 1, true));
    }

    @Test
    void missingResultIsNotReadAsZero() throws RemoteException {
        String outcome = outcomeOf(replying(Parcel::writeNoException));
        assertTrue(outcome.startsWith("bad parcel: needs 4 bytes"), outcome);
    }

    @Test
    void strictModeHeaderIsSkipped() throws RemoteException {
        IBinder stub =
                replying(
                        reply -> {
                            // The code, the size of the header, no violations, and the result.
                            IntStream.of(-128, 8, 0, 77).forEach(reply::writeInt);
                        });
        assertEquals("77", outcomeOf(stub));
    }

    @Test
    void unknownCodeIsATransportError() throws RemoteException {
        String outcome = outcomeOf(new Binder());
        assertTrue(outcome.startsWith("unknown transaction"), outcome);
    }

    @Test
    void wrongTokenIsASecurityException() throws RemoteException {
        String outcome = outcomeOf(new JavaService());
        assertTrue(outcome.startsWith("SecurityException"), outcome);
    }

    @Test
    void castChecksTheDescriptor() throws RemoteException {
        assertEquals("2", probe.describeCast(Callbacks.of(value -> value + 1).asBinder()));
        assertEquals(
                "bad parcel: the binder is a `"
                        + IConformance.class.getName()
                        + "`, not a `"
                        + CALLBACK
                        + "`",
                probe.describeCast(new JavaService()));
    }

    @Test
    void rustPingsAJavaBinderAndReadsItsDescriptor() throws RemoteException {
        Binder named = new Binder();
        named.attachInterface(null, "named");
        assertEquals("named", probe.identify(named));
        assertEquals("", probe.identify(new Binder()));
    }

    @Test
    void oneJavaObjectIsOneBinderInRust() throws RemoteException {
        IBinder binder = new Binder();
        assertTrue(probe.areEqual(binder, binder));
        assertFalse(probe.areEqual(binder, new Binder()));
    }
}
