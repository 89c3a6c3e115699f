// Printed by ferrobinder from Rust. Do not edit.
package dev.ferrobinder.awkward;

/** It is not the standard one, which it holds. */
@JavaDerive(equals=true, toString=true)
parcelable Duration {
    dev.ferrobinder.awkward.DurationValue value;
}
