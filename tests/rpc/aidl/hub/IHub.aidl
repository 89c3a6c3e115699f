package hub;

import android.os.Bundle;
import dev.ferrobinder.Stream;
import hub.Crate;
import hub.IListener;

interface IHub {
    int add(int left, int right);
    byte[] echoBytes(in byte[] bytes);
    @nullable IBinder echoBinder(@nullable IBinder binder);
    int callBack(IListener listener, int value);
    int callBackFromThread(IListener listener, int value);
    /** Tells the listener the value. */
    oneway void post(IListener listener, int value);
    IListener newMultiplier(int factor);
    /** How many of those have not been dropped. */
    int multipliers();
    String readAll(in ParcelFileDescriptor source);
    ParcelFileDescriptor pipeOf(String text);
    void fail(int code);

    // rsbinder's side ends here.

    /** The uid, and the pid or 0. */
    long[] caller();
    byte[] zeros(int count);
    Crate echoCrate(in Crate crate);
    Bundle echoBundle(in Bundle bundle);
    /** The numbers below the limit. It counts as a multiplier while it runs. */
    Stream<int> count(int limit);
    long sum(in Stream<int> numbers);
    /** Counts as a multiplier until it is cancelled. */
    void hold();
}
