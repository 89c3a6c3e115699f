// Printed by ferrobinder from Rust. Do not edit.
package dev.ferrobinder.traits;

/** What only Rust does. */
interface Worker {
    dev.ferrobinder.traits.Everything sample();
    /** Fails unless the value is the sample. */
    void expectSample(in dev.ferrobinder.traits.Everything value);
    /** A service that passes each call on, through a Rust client. */
    dev.ferrobinder.traits.Mirror relay(in dev.ferrobinder.traits.Mirror mirror);
    /** What a Rust client sees when it has `mirror` fail. */
    String observe(in dev.ferrobinder.traits.Mirror mirror);
    String describe(in byte[] /* u8 */ bytes, in dev.ferrobinder.traits.Note[] notes, in @nullable String name, in @nullable dev.ferrobinder.traits.BoxedU16 /* u16 */ count);
    dev.ferrobinder.traits.Worker.ParseResult parse(in String text);
    int crash();
    dev.ferrobinder.Stream<dev.ferrobinder.traits.Duration> ticks(int /* u32 */ count);
    void hang();
    long /* usize */ hanging();
    long /* usize */ count(in dev.ferrobinder.Stream<dev.ferrobinder.traits.Duration> ticks);
    /** What comes back when `mirror` is given a stream of one change. */
    dev.ferrobinder.traits.Change[] replayThrough(in dev.ferrobinder.traits.Mirror mirror, in dev.ferrobinder.traits.Change change);

    /** What `parse` returns, or why it has failed. */
    @JavaDerive(equals=true, toString=true)
    union ParseResult {
        dev.ferrobinder.traits.NotesError error;
        int value;
    }
}
