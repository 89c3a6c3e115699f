// Printed by ferrobinder from Rust. Do not edit.
package dev.ferrobinder.traits;

/** One variant is set. If none is, the sender's is newer than this file. */
@JavaDerive(equals=true, toString=true)
parcelable Change {
    @nullable dev.ferrobinder.traits.Change.Cleared cleared;
    @nullable dev.ferrobinder.traits.Change.Note note;
    @nullable dev.ferrobinder.traits.Change.Moved moved;
    @nullable dev.ferrobinder.traits.Change.Scribbled scribbled;

    @JavaDerive(equals=true, toString=true)
    parcelable Cleared {}

    @JavaDerive(equals=true, toString=true)
    parcelable Note {
        dev.ferrobinder.traits.Note value;
    }

    @JavaDerive(equals=true, toString=true)
    parcelable Moved {
        int /* u32 */ from;
        int /* u32 */ to;
    }

    @JavaDerive(equals=true, toString=true)
    parcelable Scribbled {
        byte[] /* u8 */ value0;
        @nullable dev.ferrobinder.traits.BoxedI16 /* i16 */ value1;
    }
}
