// Printed by ferrobinder from Rust. Do not edit.
package dev.ferrobinder.traits;

/** A note, of some [`Kind`]. A comment may hold `/* this *&#47;`, &#92;u and &#64;hide. */
@JavaDerive(equals=true, toString=true)
parcelable Note {
    long /* u64 */ id;
    /** What a list shows. */
    String title;
    dev.ferrobinder.traits.Kind kind = dev.ferrobinder.traits.Kind.TEXT;
}
