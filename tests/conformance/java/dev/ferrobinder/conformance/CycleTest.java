package dev.ferrobinder.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;

import android.os.Binder;
import android.os.RemoteException;
import dev.ferrobinder.testing.AndroidExtension;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;

/** A Rust service that holds a Java listener, which holds the service. */
@ExtendWith(AndroidExtension.class)
@Timeout(60)
class CycleTest {
    private final IFaults faults = Rust.faults();

    private static final class Listener extends Binder {
        Object service;
    }

    /** Leaves nothing outside the cycle that holds a part of it. */
    private WeakReference<Listener> newCycle(UnaryOperator<Object> hold) throws RemoteException {
        Listener listener = new Listener();
        listener.service = hold.apply(faults.newHolder(List.of(listener), null));
        return new WeakReference<>(listener);
    }

    @Test
    void cycleSurvivesCollectionsUntilOneSideLetsGo() throws Exception {
        WeakReference<Listener> listener = newCycle(service -> service);
        for (int i = 0; i < 3; i++) {
            IFaults other = Rust.faults();
            other.newHolder(List.of(), null);
            Gc.until(() -> other.holderCount() == 0);
        }
        assertEquals(1, faults.holderCount());
        assertNotNull(listener.get());

        listener.get().service = null;
        Gc.until(() -> faults.holderCount() == 0 && listener.refersTo(null));
    }

    @Test
    void listenerThatHoldsItsServiceWeaklyMakesNoCycle() throws Exception {
        WeakReference<Listener> listener = newCycle(WeakReference::new);
        Gc.until(() -> faults.holderCount() == 0 && listener.refersTo(null));
    }
}
