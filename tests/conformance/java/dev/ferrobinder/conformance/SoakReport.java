package dev.ferrobinder.conformance;

/** What a soak has counted, each count beside what it must be. */
final class SoakReport {
    private final StringBuilder lines = new StringBuilder();
    private boolean isClean = true;

    void note(String what, long count) {
        add(what, count, "", true);
    }

    void exactly(String what, long count, long expected) {
        add(what, count, "must be %,d".formatted(expected), count == expected);
    }

    void atLeast(String what, long count, long least) {
        add(what, count, "at least %,d".formatted(least), count >= least);
    }

    void atMost(String what, long count, long most) {
        add(what, count, "at most %,d".formatted(most), count <= most);
    }

    boolean isClean() {
        return isClean;
    }

    @Override
    public String toString() {
        return lines.toString();
    }

    private void add(String what, long count, String rule, boolean holds) {
        isClean &= holds;
        String line = "%-44s %,10d  %-20s%s".formatted(what, count, rule, holds ? "" : "FAILED");
        lines.append(line.stripTrailing()).append('\n');
    }
}
