// Printed by ferrobinder from Rust. Do not edit.
package dev.ferrobinder.traits;

/** Returns what it is given. */
interface Mirror {
    dev.ferrobinder.traits.Everything everything(in dev.ferrobinder.traits.Everything value);
    dev.ferrobinder.traits.Objects objects(in dev.ferrobinder.traits.Objects value);
    @nullable dev.ferrobinder.traits.BoxedU32 /* u32 */ optional(in @nullable dev.ferrobinder.traits.BoxedU32 /* u32 */ value);
    dev.ferrobinder.traits.U16StringArrayEntry[] table(in dev.ferrobinder.traits.U16StringArrayEntry[] value);
    dev.ferrobinder.traits.Duration duration(in dev.ferrobinder.traits.Duration value);
    dev.ferrobinder.traits.U128 wide(in dev.ferrobinder.traits.U128 value);
    dev.ferrobinder.traits.Kind kind(dev.ferrobinder.traits.Kind value);
    dev.ferrobinder.traits.Mirror.FailResult fail(in @nullable dev.ferrobinder.traits.NotesError error);
    /** Fails for an empty query. */
    dev.ferrobinder.traits.Mirror.FindResult find(in String query, in @nullable dev.ferrobinder.traits.BoxedU32 /* u32 */ limit);
    dev.ferrobinder.traits.Mirror.ReplayResult replay(in dev.ferrobinder.Stream<dev.ferrobinder.traits.Change> changes);
    oneway void tell(in dev.ferrobinder.traits.Listener listener, in dev.ferrobinder.traits.Change change);

    /** What `fail` returns, or why it has failed. */
    @JavaDerive(equals=true, toString=true)
    union FailResult {
        dev.ferrobinder.traits.NotesError error;
        boolean done;
    }

    /** What `find` returns, or why it has failed. */
    @JavaDerive(equals=true, toString=true)
    union FindResult {
        dev.ferrobinder.traits.NotesError error;
        dev.ferrobinder.traits.Note[] value;
    }

    /** What `replay` returns, or why it has failed. */
    @JavaDerive(equals=true, toString=true)
    union ReplayResult {
        dev.ferrobinder.traits.NotesError error;
        dev.ferrobinder.Stream<dev.ferrobinder.traits.Change> value;
    }
}
