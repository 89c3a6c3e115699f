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
    private static final int WARMUP_CALLS = 4000;
    private static final int ROUNDS = IS_QUICK ? 15 : 61;
    private static final long TURN_NANOSECONDS = Duration.ofMillis(100).toNanos();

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
                Row row = rows.get(name);
                Rows.printRound(name, nanoseconds(row.ours()), nanoseconds(row.peer()));
            }
        }
    }

    private static double nanoseconds(Side side) throws Exception {
        long start = System.nanoTime();
        long elapsed;
        int calls = 0;
        do {
            side.call().run();
            calls++;
            elapsed = System.nanoTime() - start;
        } while (elapsed < TURN_NANOSECONDS);
        return (double) elapsed / calls;
    }
}
