package dev.ferrobinder.bench;

import dev.ferrobinder.bench.IBench;

/** A Rust client, for a Java benchmark to drive. It throws if a result is wrong. */
interface IClient {
    void addRepeatedly(IBench target, int count);
    /** Calls a Rust service from a task: by an async client, or by moving each call to another thread. */
    void awaitAdds(int count, boolean onlyMoves);
    void echoIntsRepeatedly(IBench target, in int[] numbers, int count);
    /** Keeps these binders alive in Rust, in place of any before. */
    void hold(in IBinder[] binders);
    /** How many Rust services have not been dropped. */
    int countServices();
}
