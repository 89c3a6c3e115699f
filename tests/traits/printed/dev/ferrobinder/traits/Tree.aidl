// Printed by ferrobinder from Rust. Do not edit.
package dev.ferrobinder.traits;

@JavaDerive(equals=true, toString=true)
parcelable Tree {
    dev.ferrobinder.traits.Tree[] children;
    @nullable(heap=true) dev.ferrobinder.traits.Tree next;
}
