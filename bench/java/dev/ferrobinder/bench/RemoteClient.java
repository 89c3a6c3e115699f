package dev.ferrobinder.bench;

import dev.ferrobinder.testing.AndroidFramework;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Times the rows that its arguments name against {@link RemoteServices}. The end of standard input
 * says that those are ready.
 */
public final class RemoteClient {
    static final int LONG_ROUNDS = 5;

    private static final boolean IS_QUICK = Boolean.getBoolean("quick");
    private static final int WARMUP_CALLS = 3000;
    private static final int ROUNDS = IS_QUICK ? 9 : 31;
    private static final long ROUND_NANOSECONDS = Duration.ofMillis(500).toNanos();

    /** Few, since an emulated machine's speed changes from moment to moment. */
    private static final int CALLS_IN_A_TURN = 5;

    private RemoteClient() {}

    public static void main(String[] names) throws Exception {
        AndroidFramework.load();
        System.in.read();
        Driver driver = new Driver();
        Map<String, Row> rows = new LinkedHashMap<>();
        for (String name : names) {
            Row row = driver.connect(name);
            if (RemoteRow.named(name).isLong()) {
                for (int round = 0; round < LONG_ROUNDS; round++) {
                    Rows.printRound(name, time(row.ours(), 1), time(row.peer(), 1));
                }
            } else {
                rows.put(name, row);
            }
        }
        // All rows together, since the JIT would compile the code they share again for each.
        for (int call = 0; call < WARMUP_CALLS; call++) {
            for (Row row : rows.values()) {
                if (call % row.ours().units() == 0) {
                    row.ours().call().run();
                    row.peer().call().run();
                }
            }
        }
        for (int round = 0; round < ROUNDS; round++) {
            for (Map.Entry<String, Row> row : rows.entrySet()) {
                measureRound(row.getKey(), row.getValue());
            }
        }
    }

    private static void measureRound(String name, Row row) throws Exception {
        int calls = Math.max(CALLS_IN_A_TURN / row.ours().units(), 1);
        double ours = 0;
        double peer = 0;
        int turns = 0;
        for (long start = System.nanoTime(); System.nanoTime() - start < ROUND_NANOSECONDS; turns++) {
            ours += time(row.ours(), calls);
            peer += time(row.peer(), calls);
        }
        Rows.printRound(name, ours / turns, peer / turns);
    }

    /** Returns the nanoseconds for each of the side's units. */
    private static double time(Side side, int calls) throws Exception {
        long start = System.nanoTime();
        for (int call = 0; call < calls; call++) {
            side.call().run();
        }
        return (double) (System.nanoTime() - start) / calls / side.units();
    }
}
