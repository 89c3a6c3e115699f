// Printed by ferrobinder from Rust. Do not edit.
package dev.ferrobinder.traits;

@JavaDerive(equals=true, toString=true)
parcelable Everything {
    dev.ferrobinder.traits.Numbers numbers;
    String text;
    dev.ferrobinder.traits.Duration wait;
    dev.ferrobinder.traits.SystemTime time;
    byte[] /* u8 */ bytes;
    byte[3] /* u8 */ digest;
    int[] ints;
    boolean[] flags;
    int[] /* u16 */ ports;
    dev.ferrobinder.traits.BoxedLongArray[] grid;
    dev.ferrobinder.traits.BoxedOptionalInt[] gaps;
    @nullable dev.ferrobinder.traits.BoxedInt someInt;
    @nullable dev.ferrobinder.traits.BoxedInt noInt;
    @nullable dev.ferrobinder.traits.BoxedKind someKind;
    @nullable String[] someTexts;
    @nullable dev.ferrobinder.traits.Note noNote;
    @nullable dev.ferrobinder.traits.BoxedOptionalString patch;
    dev.ferrobinder.traits.U32NoteEntry[] byId;
    dev.ferrobinder.traits.KindOptionalDurationEntry[] byKind;
    dev.ferrobinder.traits.NoteByteSetEntry[] byNote;
    String[] /* set */ tags;
    byte[] /* set of u8 */ octets;
    dev.ferrobinder.traits.Change[] changes;
    dev.ferrobinder.traits.Tree tree;
    shapes.Point point;
    shapes.Corner[] corners;
    @nullable dev.ferrobinder.traits.BoxedCorner someCorner;
}
