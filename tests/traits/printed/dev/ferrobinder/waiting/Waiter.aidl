// Printed by ferrobinder from Rust. Do not edit.
package dev.ferrobinder.waiting;

/** A method with `waits` is pending so often before it goes on. */
interface Waiter {
    String thisThread();
    String threadAfter(int /* u32 */ waits);
    byte[] /* u8 */ echo(int /* u32 */ waits, in byte[] /* u8 */ bytes, in @nullable dev.ferrobinder.waiting.Gate gate);
    void fail(int /* u32 */ waits, boolean panics);
    int /* u32 */ failures();
    void pass(in dev.ferrobinder.waiting.Gate gate);
    /** The thread that makes each item. It has no end. */
    dev.ferrobinder.Stream<String> threads();
}
