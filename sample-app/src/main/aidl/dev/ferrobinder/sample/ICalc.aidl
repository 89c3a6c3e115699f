package dev.ferrobinder.sample;

import dev.ferrobinder.Stream;
import dev.ferrobinder.sample.ICalcListener;
import dev.ferrobinder.sample.Progress;

/** A calculator that reports each result to its listeners. */
interface ICalc {
    /** Returns a + b. Throws IllegalArgumentException if that does not fit in an int. */
    int add(int a, int b);

    /** Returns a - b. Throws IllegalArgumentException if that does not fit in an int. */
    int subtract(int a, int b);

    /** Reports every later result to the listener, once and in order. */
    void addListener(ICalcListener listener);

    /** Reports no later result to the listener. Earlier ones may still be on their way. */
    void removeListener(ICalcListener listener);

    /** Returns the listener that writes the history. Call it yourself, or add it to a calculator. */
    ICalcListener getHistoryListener();

    /** Returns the last ten results that the history's listener heard, oldest first. */
    String[] getHistory();

    /** Counts the primes up to limit, while the stream is read. Throws IllegalArgumentException if that is negative. */
    Stream<Progress> countPrimes(int limit);

    /** Returns how many counts have neither finished nor been stopped. */
    int getOpenCounts();

    /** Returns the id of the calculator's process. */
    int getPid();
}
