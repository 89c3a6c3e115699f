package dev.ferrobinder.conformance;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;

import android.os.Binder;
import android.os.IBinder;
import android.os.ParcelFileDescriptor;
import android.os.RemoteException;
import dev.ferrobinder.Blob;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Binders keep their identity, and descriptors their file. */
interface ObjectChecks extends Route {
    @Test
    default void javaBinderSentHomeIsTheSameObject() throws RemoteException {
        IBinder binder = new Binder();
        assertSame(binder, service().echoBinder(binder));
    }

    @Test
    default void rustBinderSentHomeIsTheSameObject() throws RemoteException {
        IBinder binder = Rust.binder("calc-plus");
        assertSame(binder, service().echoBinder(binder));
    }

    @Test
    default void serviceRecognisesItsOwnBinder() throws RemoteException {
        IConformance service = service();
        ICallback triple = service.newMultiplier(3);
        assertEquals(21, triple.apply(7));
        assertEquals(3, service.factorOf(triple));
        assertEquals(0, service.factorOf(Callbacks.of(value -> value * 3)));
        assertSame(triple.asBinder(), service.echoBinder(triple.asBinder()));
    }

    @Test
    default void manyBindersKeepTheirPlaces() throws RemoteException {
        List<IBinder> binders = new ArrayList<>();
        for (int i = 0; i < 50; i++) {
            binders.add(i % 3 == 0 ? Rust.binder("calc-plus") : new Binder());
            binders.add(binders.get(i));
        }
        assertEquals(binders, service().echoBinders(binders));
    }

    @Test
    default void objectsAmidPlainDataSurvive() throws RemoteException, IOException {
        Cargo cargo = new Cargo();
        cargo.first = new Binder();
        cargo.last = Rust.binder("calc-plus");
        cargo.front = new byte[70_001];
        cargo.back = new byte[3];
        new Random(1).nextBytes(cargo.front);
        new Random(2).nextBytes(cargo.back);
        Cargo echoed;
        try (ParcelFileDescriptor file = Pipes.of("cargo")) {
            cargo.file = file;
            echoed = service().echoCargo(cargo);
        }
        assertSame(cargo.first, echoed.first);
        assertNull(echoed.middle);
        assertSame(cargo.last, echoed.last);
        assertArrayEquals(cargo.front, echoed.front);
        assertArrayEquals(cargo.back, echoed.back);
        assertEquals("cargo", Pipes.drain(echoed.file));
    }

    @Test
    default void dataThatLooksLikeObjectsStaysData() throws RemoteException {
        Cargo cargo = new Cargo();
        cargo.middle = new Binder();
        // The type tags of a local binder, a handle and a descriptor, each aligned as a real one.
        cargo.front = "\u0085*bs\u0085*hs\u0085*df".repeat(20).getBytes(ISO_8859_1);
        cargo.back = cargo.front;
        Cargo echoed = service().echoCargo(cargo);
        assertArrayEquals(cargo.front, echoed.front);
        assertArrayEquals(cargo.back, echoed.back);
        assertSame(cargo.middle, echoed.middle);
    }

    @Test
    default void serviceReadsTheCallersDescriptor() throws RemoteException, IOException {
        try (ParcelFileDescriptor source = Pipes.of("to the service")) {
            assertEquals("to the service", service().readAll(source));
        }
    }

    @Test
    default void callerReadsTheServicesDescriptor() throws RemoteException {
        assertEquals("to the caller", Pipes.drain(service().pipeOf("to the caller")));
    }

    @Test
    default void blobCarriesMoreThanATransactionCan() throws RemoteException, IOException {
        for (int size : new int[] {0, (1 << 20) + 1}) {
            byte[] bytes = new byte[size];
            new Random(size).nextBytes(bytes);
            try (Blob sent = Blob.copyOf(bytes);
                    Blob received = service().reverse(sent)) {
                assertArrayEquals(JavaService.reversed(bytes), received.toByteArray());
            }
        }
    }
}
