// Printed by ferrobinder for a Rust type that AIDL lacks. Do not edit.
package dev.ferrobinder.traits;

/** A number of 128 bits. */
@JavaDerive(equals=true, toString=true)
parcelable I128 {
    long high;
    long /* u64 */ low;
}
