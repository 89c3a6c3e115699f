// Printed by ferrobinder for a Rust type that AIDL lacks. Do not edit.
package dev.ferrobinder.traits;

/** An entry of a map. No two in an array may have the same key. */
@JavaDerive(equals=true, toString=true)
parcelable U32NoteEntry {
    int /* u32 */ key;
    dev.ferrobinder.traits.Note value;
}
