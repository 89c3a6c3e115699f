// Printed by ferrobinder for a Rust type that AIDL lacks. Do not edit.
package dev.ferrobinder.traits;

/** Holds a value that could not otherwise be null, or be in an array. */
@JavaDerive(equals=true, toString=true)
parcelable BoxedLongArray {
    long[] value;
}
