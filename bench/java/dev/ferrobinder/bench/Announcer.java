package dev.ferrobinder.bench;

import static dev.ferrobinder.bench.Payloads.check;

import android.os.IBinder;
import android.os.RemoteException;
import java.util.concurrent.Semaphore;

/** A stream's peer: a oneway listener, with Google's Java at both ends. */
final class Announcer extends IAnnouncer.Stub {
    /** Many more would overflow the receiver's buffer. */
    private static final int NUMBERS_AT_ONCE = 1000;

    @Override
    public void announce(int start, int end, INumberListener listener) throws RemoteException {
        for (int number = start; number < end; number++) {
            listener.onNumber(number);
        }
    }

    static Side listenTo(IBinder service, int count) {
        IAnnouncer proxy = IAnnouncer.Stub.asInterface(service);
        Side.Action listen =
                () -> {
                    Listener listener = new Listener();
                    for (int start = 0; start < count; start += NUMBERS_AT_ONCE) {
                        proxy.announce(start, start + NUMBERS_AT_ONCE, listener);
                        listener.heardAll.acquire();
                    }
                    check(listener.inOrder == count);
                };
        return Side.of(listen).counting(count);
    }

    private static final class Listener extends INumberListener.Stub {
        final Semaphore heardAll = new Semaphore(0);
        int inOrder;

        @Override
        public void onNumber(int number) {
            inOrder += number == inOrder ? 1 : 0;
            if ((number + 1) % NUMBERS_AT_ONCE == 0) {
                heardAll.release();
            }
        }
    }
}
