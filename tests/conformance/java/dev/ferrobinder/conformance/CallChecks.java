package dev.ferrobinder.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import android.os.IBinder;
import android.os.ParcelFileDescriptor;
import android.os.RemoteException;
import dev.ferrobinder.support.Threads;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Callbacks, threads, and the transactions that Binder itself defines. */
interface CallChecks extends Route {
    @Test
    default void callbackRunsOnTheWaitingThread() throws RemoteException {
        Thread waiting = Thread.currentThread();
        ICallback callback = Callbacks.of(value -> Thread.currentThread() == waiting ? value : 0);
        assertEquals(5, service().callBack(callback, 5));
    }

    @Test
    default void callbackCanBeCalledFromANewThread() throws RemoteException {
        Thread waiting = Thread.currentThread();
        ICallback callback = Callbacks.of(value -> Thread.currentThread() != waiting ? value : 0);
        assertEquals(5, service().callBackFromThread(callback, 5));
    }

    @Test
    default void callsNestBackAndForth() throws Exception {
        IConformance service = service();
        ICallback[] sum = new ICallback[1];
        sum[0] =
                Callbacks.of(value -> value == 0 ? 0 : value + service.callBack(sum[0], value - 1));
        int depth = nestingDepth();
        Future<Integer> call = Threads.start(NESTING_STACK, () -> service.callBack(sum[0], depth));
        assertEquals(depth * (depth + 1) / 2, call.get());
    }

    @Test
    default void onewayCallsArriveInOrder() throws RemoteException, InterruptedException {
        IConformance service = service();
        BlockingQueue<Integer> arrived = new LinkedBlockingQueue<>();
        ICallback callback = Callbacks.recording(arrived);
        for (int value = 0; value < 50; value++) {
            service.post(callback, value);
        }
        for (int value = 0; value < 50; value++) {
            assertEquals(value, arrived.take());
        }
    }

    @Test
    default void concurrentCallersGetTheirOwnReplies() throws Exception {
        IConformance service = service();
        List<String> texts = IntStream.range(0, 200).mapToObj(Integer::toString).toList();
        try (ExecutorService threads = Executors.newFixedThreadPool(4)) {
            List<Future<String>> echoes =
                    texts.stream()
                            .map(text -> threads.submit(() -> service.echoString(text)))
                            .toList();
            for (int i = 0; i < texts.size(); i++) {
                assertEquals(texts.get(i), echoes.get(i).get());
            }
        }
    }

    @Test
    default void serviceKnowsItsCaller() throws RemoteException {
        assertEquals(callerPid(), service().callingPid());
        assertEquals(android.os.Process.myUid(), service().callingUid());
    }

    @Test
    default void serviceAnswersPingAndNamesItsInterface() throws RemoteException {
        IBinder binder = service().asBinder();
        assertTrue(binder.pingBinder());
        assertEquals(IConformance.class.getName(), binder.getInterfaceDescriptor());
    }

    @Test
    default void dumpWritesToTheCallersDescriptor() throws RemoteException, IOException {
        ParcelFileDescriptor[] ends = ParcelFileDescriptor.createPipe();
        try (ParcelFileDescriptor out = ends[1]) {
            service().asBinder().dump(out.getFileDescriptor(), new String[] {"a", "b"});
        }
        assertEquals("dump of a+b", Pipes.drain(ends[0]));
    }
}
