package dev.ferrobinder.conformance;

import dev.ferrobinder.testing.AndroidFramework;

/** {@code Soak calls|objects|kills COUNT} runs one part of {@code cargo xtask soak}. */
public final class Soak {
    private Soak() {}

    public static void main(String[] args) throws Exception {
        int count = Integer.parseInt(args[1]);
        SoakReport report = new SoakReport();
        AndroidFramework.load();
        switch (args[0]) {
            case "calls" -> SoakCalls.run(count, report);
            case "objects" -> SoakObjects.run(count, report);
            case "kills" -> {
                Child manager = Peers.startManager();
                try (manager) {
                    Libbinder.startThreads();
                    SoakKills.run(count, report);
                }
            }
            default -> throw new IllegalArgumentException("the soak has no part " + args[0]);
        }
        System.out.print(report);
        System.exit(report.isClean() ? 0 : 1);
    }
}
