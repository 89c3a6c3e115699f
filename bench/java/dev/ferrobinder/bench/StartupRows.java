package dev.ferrobinder.bench;

import dev.ferrobinder.bench.FirstCall.Route;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The {@code startup} rows, each turn in a new JVM. It is run as {@link Rows} is. */
public final class StartupRows {
    private static final int ROUNDS = Boolean.getBoolean("quick") ? 3 : 9;
    private static final Map<String, Route> ALL =
            new TreeMap<>(
                    Map.of(
                            "startup/java", Route.JAVA_TO_RUST,
                            "startup/kotlin", Route.KOTLIN_TO_RUST));

    private StartupRows() {}

    public static void main(String[] args) throws Exception {
        List<String> names = Selection.of(ALL.keySet(), List.of(args).subList(1, args.length));
        for (int round = 0; round < ROUNDS; round++) {
            long peer = nanoseconds(Route.JAVA_TO_JAVA, args[0]);
            for (String name : names) {
                Rows.printRound(name, nanoseconds(ALL.get(name), args[0]), peer);
            }
        }
    }

    private static long nanoseconds(Route route, String libraries) throws Exception {
        List<String> options = Children.jvmOptions(libraries);
        Process jvm = Children.startJava(options, FirstCall.class, List.of(route.name()));
        long time = Long.parseLong(Children.awaitLine(jvm, FirstCall.RESULT));
        Payloads.check(jvm.waitFor() == 0);
        return time;
    }
}
