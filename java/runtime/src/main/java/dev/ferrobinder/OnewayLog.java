package dev.ferrobinder;

import android.util.Log;
import java.util.concurrent.TimeUnit;

/**
 * The log of oneway calls that failed, which their callers never hear of. A caller can make
 * thousands fail each second, so it has the same ration as Rust's.
 *
 * <p>It is public only for {@code ferrobinder-ktx}, and can change in any release.
 *
 * @hidden
 */
public final class OnewayLog {
    private static final long PERIOD_NANOS = TimeUnit.SECONDS.toNanos(10);
    private static final int LINES_PER_PERIOD = 10;

    /** Methods are spread over several, so that one which keeps failing hides few others. */
    private static final OnewayLog[] RATIONS = new OnewayLog[16];

    private long start = System.nanoTime();
    private int lines;
    private long leftOut;

    private OnewayLog() {}

    public static void failed(String target, int code, Throwable cause) {
        long leftOut = take(((target.hashCode() + code) & Integer.MAX_VALUE) % RATIONS.length);
        if (leftOut >= 0) {
            String line = "oneway call " + code + " to `" + target + "` failed";
            String gap = leftOut == 0 ? "" : " (" + leftOut + " earlier failures were not logged)";
            Log.e(Failures.LOG_TAG, line + gap, cause);
        }
    }

    /** Returns how many lines have been refused since the last, or -1 if this one is too. */
    private static synchronized long take(int index) {
        if (RATIONS[index] == null) {
            RATIONS[index] = new OnewayLog();
        }
        OnewayLog ration = RATIONS[index];
        long now = System.nanoTime();
        if (now - ration.start >= PERIOD_NANOS) {
            ration.start = now;
            ration.lines = 0;
        }
        if (ration.lines == LINES_PER_PERIOD) {
            ration.leftOut++;
            return -1;
        }
        ration.lines++;
        long leftOut = ration.leftOut;
        ration.leftOut = 0;
        return leftOut;
    }
}
