// Printed by ferrobinder from Rust. Do not edit.
package dev.ferrobinder.awkward;

@JavaDerive(equals=true, toString=true)
parcelable List_ {}
