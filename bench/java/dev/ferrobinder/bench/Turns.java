package dev.ferrobinder.bench;

import dev.ferrobinder.testing.AndroidFramework;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.ThreadParams;

/**
 * Gives JMH's iterations to the sides of a row in turns, ours first, so that a change in the
 * machine's speed reaches both.
 */
@State(Scope.Benchmark)
public class Turns {
    /** The row's name. */
    @Param("java/add")
    public String name;

    private Row row;
    private Side side;

    /** What one thread has done in this turn. */
    @State(Scope.Thread)
    @AuxCounters
    public static class Done {
        /** In the row's own unit, which is a call unless it says otherwise. */
        public long units;

        private int thread;

        @Setup(Level.Iteration)
        public void start(ThreadParams params) {
            units = 0;
            thread = params.getThreadIndex();
        }
    }

    @Setup(Level.Trial)
    public void connect() {
        AndroidFramework.load();
        row = Row.ALL.get(name).get();
    }

    @Setup(Level.Iteration)
    public void changeSides() throws Exception {
        side = side == row.ours() ? row.peer() : row.ours();
        side.prepare().run();
    }

    @Benchmark
    public void call(Done done) throws Exception {
        if (done.thread < side.threads()) {
            side.call().run();
            done.units += side.units();
        } else {
            // If it slept, a hypervisor could move both virtual processors onto one core.
            Thread.onSpinWait();
        }
    }
}
