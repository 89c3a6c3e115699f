// Printed by ferrobinder from Rust. Do not edit.
package dev.ferrobinder.awkward;

@JavaDerive(equals=true, toString=true)
parcelable Defaults {
    boolean flag = true;
    byte /* u8 */ byte_ = -56;
    int /* i16 */ short_ = -3;
    int /* u32 */ int_ = -294967296;
    long /* u64 */ long_ = -1L;
    float float_ = -0.5f;
    double double_ = 1e-7;
    String text = "$tea */";
    dev.ferrobinder.awkward.Level level = dev.ferrobinder.awkward.Level.LOW;
    byte[] /* u8 */ bytes = {};
    dev.ferrobinder.awkward.IntStringEntry[] table = {};
    @nullable dev.ferrobinder.awkward.BoxedLong optional;
}
