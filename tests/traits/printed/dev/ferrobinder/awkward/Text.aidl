// Printed by ferrobinder from Rust. Do not edit.
package dev.ferrobinder.awkward;

/** One variant is set. If none is, the sender's is newer than this file. */
@JavaDerive(equals=true, toString=true)
parcelable Text {
    @nullable dev.ferrobinder.awkward.Text.Text_ text;
    @nullable dev.ferrobinder.awkward.Text.String_ string;
    @nullable dev.ferrobinder.awkward.Text.Default_ default_;
    @nullable dev.ferrobinder.awkward.Text.Unknown unknown;

    @JavaDerive(equals=true, toString=true)
    parcelable Text_ {
        String value;
    }

    @JavaDerive(equals=true, toString=true)
    parcelable String_ {
        int class_;
        int object;
        int value;
    }

    @JavaDerive(equals=true, toString=true)
    parcelable Default_ {}

    @JavaDerive(equals=true, toString=true)
    parcelable Unknown {}
}
