// Printed by ferrobinder from Rust. Do not edit.
package dev.ferrobinder.traits;

@JavaDerive(equals=true, toString=true)
parcelable Numbers {
    boolean flag;
    byte tiny;
    byte /* u8 */ tinyUnsigned;
    int /* i16 */ small;
    int /* u16 */ smallUnsigned;
    int medium;
    int /* u32 */ mediumUnsigned;
    long large;
    long /* u64 */ largeUnsigned;
    long /* isize */ offset;
    long /* usize */ size;
    dev.ferrobinder.traits.I128 huge;
    dev.ferrobinder.traits.U128 hugeUnsigned;
    float single;
    double precise;
}
