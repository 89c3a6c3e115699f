package dev.ferrobinder.demo;

import dev.ferrobinder.sample.ICalcListener;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/** A Java listener that keeps what it hears until another thread asks. */
final class ResultQueue extends ICalcListener.Stub {
    /** A result, and the thread on which it arrived. */
    record Result(String text, Thread thread) {}

    private final BlockingQueue<Result> results = new LinkedBlockingQueue<>();

    @Override
    public void onResult(String expression, int value) {
        results.add(new Result(expression + " = " + value, Thread.currentThread()));
    }

    Result next() throws Exception {
        return Patience.next(results, "a result to reach the listener");
    }
}
