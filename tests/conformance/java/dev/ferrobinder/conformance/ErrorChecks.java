package dev.ferrobinder.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertThrowsExactly;

import android.os.BadParcelableException;
import android.os.NetworkOnMainThreadException;
import android.os.Parcel;
import android.os.RemoteException;
import dev.ferrobinder.support.Releases;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Test;

/** Exceptions keep their class, message and code, and do the service no harm. */
interface ErrorChecks extends Route {
    @Test
    default void eachExceptionKeepsItsClassAndMessage() throws RemoteException {
        IConformance service = service();
        Map<Integer, Class<? extends RuntimeException>> byCode =
                Map.of(
                        -1, SecurityException.class,
                        -2, BadParcelableException.class,
                        -3, IllegalArgumentException.class,
                        -4, NullPointerException.class,
                        -5, IllegalStateException.class,
                        -7, UnsupportedOperationException.class);
        byCode.forEach(
                (code, type) -> {
                    Exception thrown = assertThrowsExactly(type, () -> service.fail(code, "é why"));
                    assertEquals("é why", thrown.getMessage());
                });
        assertThrowsExactly(NetworkOnMainThreadException.class, () -> service.fail(-6, ""));
        assertEquals("alive", service.echoString("alive"));
    }

    @Test
    @Releases(from = 24, because = "Android has no service-specific errors")
    default void serviceSpecificErrorKeepsItsCode() {
        RuntimeException thrown =
                assertThrows(RuntimeException.class, () -> service().fail(-8, "why"));
        assertEquals(IConformance.SERVICE_SPECIFIC_CODE, ServiceErrors.codeOf(thrown));
        assertEquals("why", thrown.getMessage());
    }

    @Test
    default void callbacksExceptionPassesThroughTheService() {
        ICallback refusing =
                Callbacks.of(
                        value -> {
                            throw new SecurityException("not " + value);
                        });
        Exception thrown =
                assertThrows(SecurityException.class, () -> service().callBack(refusing, 3));
        assertEquals("not 3", thrown.getMessage());
    }

    @Test
    default void failureOfAOnewayCallStaysWithTheService() throws Exception {
        IConformance service = service();
        BlockingQueue<Integer> arrived = new LinkedBlockingQueue<>();
        ICallback refusing =
                Callbacks.of(
                        value -> {
                            throw new SecurityException("provoked by a test");
                        });
        service.post(refusing, 1);
        service.post(Callbacks.recording(arrived), 2);
        assertEquals(2, arrived.take());
    }

    @Test
    default void unknownCodeIsDeclined() throws RemoteException {
        Parcel data = Parcel.obtain();
        data.writeInterfaceToken(IConformance.class.getName());
        assertFalse(service().asBinder().transact(9999, data, Parcel.obtain(), 0));
    }

    @Test
    default void callForAnotherInterfaceIsRefused() throws RemoteException {
        ICallback impostor = ICallback.Stub.asInterface(service().asBinder());
        assertThrows(SecurityException.class, () -> impostor.apply(1));
    }
}
