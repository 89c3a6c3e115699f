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
            rows.put(name, driver.find(EverydayCall.ofRow(name)));
        }
        // All rows together, since the JIT would compile the code they share again for each.
        for (int call = 0; call < WARMUP_CALLS; call++) {
            for (Row row : rows.values()) {
                row.ours().call().run();
                row.peer().call().run();
            }
        }
        for (int round = 0; round < ROUNDS; round++) {
            for (String name : names) {
                measureRound(name, rows.get(name));
            }
        }
    }

    private static void measureRound(String name, Row row) throws Exception {
        double ours = 0;
        double peer = 0;
        int calls = 0;
        while (ours + peer < ROUND_NANOSECONDS) {
            ours += nanosecondsOfTurn(row.ours());
            peer += nanosecondsOfTurn(row.peer());
            calls += CALLS_IN_A_TURN;
        }
        Rows.printRound(name, ours / calls, peer / calls);
    }

    private static long nanosecondsOfTurn(Side side) throws Exception {
        long start = System.nanoTime();
        for (int call = 0; call < CALLS_IN_A_TURN; call++) {
            side.call().run();
        }
        return System.nanoTime() - start;
    }
}
