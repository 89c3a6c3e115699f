// Printed by ferrobinder for a Rust type that AIDL lacks. Do not edit.
package dev.ferrobinder.awkward;

/** A span of time. */
@JavaDerive(equals=true, toString=true)
parcelable DurationValue {
    long /* u64 */ seconds;
    int nanos;
}
