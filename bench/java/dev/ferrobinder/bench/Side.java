package dev.ferrobinder.bench;

/**
 * What one side of a row does.
 *
 * @param units how many of the row's units one {@code call} does
 * @param prepare runs before each of this side's turns, untimed
 */
record Side(Action call, int units, int threads, Action prepare) {
    interface Action {
        void run() throws Exception;
    }

    static Side of(Action call) {
        return new Side(call, 1, 1, () -> {});
    }

    Side counting(int units) {
        return new Side(call, units, threads, prepare);
    }

    Side onThreads(int threads) {
        return new Side(call, units, threads, prepare);
    }

    Side after(Action prepare) {
        return new Side(call, units, threads, prepare);
    }
}
