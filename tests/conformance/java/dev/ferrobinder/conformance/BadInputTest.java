package dev.ferrobinder.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertThrowsExactly;
import static org.junit.jupiter.api.Assertions.assertTrue;

import android.os.BadParcelableException;
import android.os.Binder;
import android.os.Parcel;
import android.os.RemoteException;
import dev.ferrobinder.support.Releases;
import dev.ferrobinder.testing.AndroidExtension;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** A Rust service refuses what is malformed, names the cause, and lives on. */
@ExtendWith(AndroidExtension.class)
class BadInputTest {
    private final IConformance service = Rust.service();

    @AfterEach
    void serviceLivesOn() throws RemoteException {
        assertEquals("alive", service.echoString("alive"));
    }

    private <T extends Exception> void assertRefused(
            Class<T> type, String cause, int code, Consumer<Parcel> write) {
        String descriptor = IConformance.class.getName();
        T thrown =
                assertThrowsExactly(
                        type, () -> Raw.call(service.asBinder(), descriptor, code, write));
        assertTrue(thrown.getMessage().contains(cause), thrown.getMessage());
    }

    @Test
    void shortParcelIsNotReadAsZeros() {
        assertRefused(
                BadParcelableException.class,
                "needs 4 bytes",
                IConformance.Stub.TRANSACTION_pack,
                data -> data.writeInt(1));
    }

    @Test
    void hugeLengthIsRefused() {
        assertRefused(
                BadParcelableException.class,
                "are left",
                IConformance.Stub.TRANSACTION_echoInts,
                data -> data.writeInt(Integer.MAX_VALUE));
    }

    @Test
    void negativeLengthIsRefused() {
        assertRefused(
                BadParcelableException.class,
                "length -2",
                IConformance.Stub.TRANSACTION_echoBytes,
                data -> data.writeInt(-2));
    }

    @Test
    void nullWhereNoneIsAllowedIsANullPointerException() {
        assertRefused(
                NullPointerException.class,
                "`--nullable dev.ferrobinder.conformance.IConformance.echoBytes.bytes`",
                IConformance.Stub.TRANSACTION_echoBytes,
                data -> data.writeByteArray(null));
    }

    @Test
    void binderIsNotReadAsPlainData() {
        assertRefused(
                BadParcelableException.class,
                "found a binder",
                IConformance.Stub.TRANSACTION_pack,
                data -> data.writeStrongBinder(new Binder()));
    }

    @Test
    @Releases(from = 23, because = "appendFrom cannot copy an object as plain bytes")
    void copiedBytesOfABinderAreNoBinder() {
        Parcel real = Parcel.obtain();
        real.writeStrongBinder(new Binder());
        assertRefused(
                BadParcelableException.class,
                "found plain data",
                IConformance.Stub.TRANSACTION_echoBinder,
                data -> {
                    // An object that is appended in two parts is copied as plain bytes.
                    data.appendFrom(real, 0, 8);
                    data.appendFrom(real, 8, real.dataSize() - 8);
                });
    }

    @Test
    void wrongTokenNamesBothInterfaces() {
        Exception thrown =
                assertThrows(
                        SecurityException.class,
                        () -> Raw.call(service.asBinder(), "a.IOther", 1, data -> {}));
        assertEquals(
                "the call is for interface `a.IOther`, but this is `"
                        + IConformance.class.getName()
                        + "`",
                thrown.getMessage());
    }

    @Test
    void missingTokenIsRefused() throws RemoteException {
        Parcel reply = Raw.transact(service.asBinder(), 1, data -> {});
        assertThrows(SecurityException.class, reply::readException);
    }

    @Test
    void unknownCodeIsAnExceptionForAProxyThatIgnoresTheResult() throws RemoteException {
        Parcel data = Parcel.obtain();
        Parcel reply = Parcel.obtain();
        data.writeInterfaceToken(IConformance.class.getName());
        assertFalse(service.asBinder().transact(9999, data, reply, 0));
        Exception thrown = assertThrows(UnsupportedOperationException.class, reply::readException);
        assertTrue(thrown.getMessage().contains("no method with code 9999"), thrown.getMessage());
    }

    @Test
    void panicArrivesAsAnExceptionWithItsMessage() throws RemoteException {
        IProbe probe = Rust.probe();
        Exception thrown =
                assertThrows(IllegalStateException.class, () -> probe.panic("provoked by a test"));
        assertTrue(thrown.getMessage().contains("provoked by a test"), thrown.getMessage());
        assertEquals(0, probe.dropsOf("nothing"));
    }
}
