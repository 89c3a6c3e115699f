// Printed by ferrobinder for a Rust type that AIDL lacks. Do not edit.
package dev.ferrobinder.traits;

/** An unsigned number of 128 bits. */
@JavaDerive(equals=true, toString=true)
parcelable U128 {
    long /* u64 */ high;
    long /* u64 */ low;
}
