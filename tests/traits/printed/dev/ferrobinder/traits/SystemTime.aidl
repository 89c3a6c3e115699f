// Printed by ferrobinder for a Rust type that AIDL lacks. Do not edit.
package dev.ferrobinder.traits;

/** A time, counted from 1970 in UTC. `nanos` is never negative. */
@JavaDerive(equals=true, toString=true)
parcelable SystemTime {
    long seconds;
    int nanos;
}
