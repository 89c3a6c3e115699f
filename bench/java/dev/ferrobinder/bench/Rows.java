package dev.ferrobinder.bench;

import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Prints {@code row NAME OURS_NS PEER_NS} for each round of each row. The arguments are the folder
 * of the library, and how the names of the rows to run begin. The property {@code quick} gives up
 * accuracy for time.
 */
public final class Rows {
    private static final boolean IS_QUICK = Boolean.getBoolean("quick");
    private static final int JVMS = IS_QUICK ? 1 : 3;

    /** A virtual machine may get only one real core for seconds at a time. */
    private static final int JVMS_FOR_TWO_THREADS = IS_QUICK ? 1 : 7;

    private static final int WARMUP_ROUNDS = 20;
    private static final int ROUNDS = IS_QUICK ? 9 : 15;
    private static final TimeValue TURN = TimeValue.milliseconds(40);

    private Rows() {}

    public static void main(String[] args) throws RunnerException {
        List<String> prefixes = List.of(args).subList(1, args.length);
        for (String name : Selection.of(Row.ALL.keySet(), prefixes)) {
            measure(name, args[0]);
        }
    }

    static void printRound(String name, double ours, double peer) {
        System.out.println("row " + name + " " + ours + " " + peer);
    }

    private static void measure(String name, String libraries) throws RunnerException {
        Runner runner = new Runner(options(name, libraries));
        for (BenchmarkResult jvm : runner.runSingle().getBenchmarkResults()) {
            var turns = jvm.getIterationResults().iterator();
            while (turns.hasNext()) {
                printRound(name, nanoseconds(turns.next()), nanoseconds(turns.next()));
            }
        }
    }

    /** The time between units, of all threads together. */
    private static double nanoseconds(IterationResult turn) {
        return 1 / turn.getSecondaryResults().get("units").getScore();
    }

    private static Options options(String name, String libraries) {
        boolean hasTwoThreads = name.contains("two_threads");
        return new OptionsBuilder()
                .include(Turns.class.getName())
                .param("name", name)
                .threads(hasTwoThreads ? 2 : 1)
                .mode(Mode.Throughput)
                .timeUnit(TimeUnit.NANOSECONDS)
                .forks(hasTwoThreads ? JVMS_FOR_TWO_THREADS : JVMS)
                .jvmArgs(Children.jvmOptions(libraries).toArray(String[]::new))
                .warmupIterations(2 * WARMUP_ROUNDS)
                .warmupTime(TURN)
                .measurementIterations(2 * ROUNDS)
                .measurementTime(TURN)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT)
                .build();
    }
}
