// Printed by ferrobinder for a Rust type that AIDL lacks. Do not edit.
package dev.ferrobinder.traits;

/** An entry of a map. No two in an array may have the same key. */
@JavaDerive(equals=true, toString=true)
parcelable U16StringArrayEntry {
    int /* u16 */ key;
    String[] value;
}
