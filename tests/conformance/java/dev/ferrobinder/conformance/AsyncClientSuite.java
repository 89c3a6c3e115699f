package dev.ferrobinder.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;

import android.os.RemoteException;
import org.junit.jupiter.api.Test;

/** The suite with Rust's {@code AsyncClient} as the client. */
abstract class AsyncClientSuite extends ConformanceSuite {
    abstract IRelays relays() throws RemoteException;

    abstract IConformance target() throws RemoteException;

    @Override
    public IConformance service() throws RemoteException {
        return relays().asyncRelayTo(target());
    }

    /** Each level takes a thread at both ends, and a pool has about 16. */
    @Override
    public int nestingDepth() {
        return 10;
    }

    /** The thread that waits is one that the client has borrowed, and not the task's. */
    @Test
    @Override
    public void callbackRunsOnTheWaitingThread() throws RemoteException {
        Thread task = Thread.currentThread();
        ICallback callback = Callbacks.of(value -> Thread.currentThread() != task ? value : 0);
        assertEquals(5, service().callBack(callback, 5));
    }

    @Test
    void thousandCallsInFlightEachGetTheirOwnReply() throws RemoteException {
        assertEquals(1000, relays().echoConcurrently(target(), 1000));
    }
}
