package dev.ferrobinder.conformance;

import android.os.RemoteException;
import java.util.concurrent.BlockingQueue;

/** Makes Java binders of lambdas. */
final class Callbacks {
    interface Body {
        int apply(int value) throws RemoteException;
    }

    private Callbacks() {}

    static ICallback of(Body body) {
        return new ICallback.Stub() {
            @Override
            public int apply(int value) throws RemoteException {
                return body.apply(value);
            }
        };
    }

    /** Adds each value that it is called with to {@code values}. */
    static ICallback recording(BlockingQueue<Integer> values) {
        return of(value -> values.add(value) ? value : 0);
    }
}
