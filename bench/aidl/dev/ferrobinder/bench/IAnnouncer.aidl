package dev.ferrobinder.bench;

import dev.ferrobinder.bench.INumberListener;

/** The numbers from 0, as apps send them without a stream. */
interface IAnnouncer {
    oneway void announce(int start, int end, INumberListener listener);
}
