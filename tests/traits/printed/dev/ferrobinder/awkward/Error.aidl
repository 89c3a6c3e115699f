// Printed by ferrobinder from Rust. Do not edit.
package dev.ferrobinder.awkward;

/** One variant is set. If none is, the sender's is newer than this file. */
@JavaDerive(equals=true, toString=true)
parcelable Error {
    /** Describes the error, even to a peer that lacks its variant. */
    @nullable String errorMessage;
    @nullable dev.ferrobinder.awkward.Error.Message message;
    @nullable dev.ferrobinder.awkward.Error.Unknown unknown;
    @nullable dev.ferrobinder.awkward.Error.Perhaps perhaps;

    @JavaDerive(equals=true, toString=true)
    parcelable Message {
        int message;
        boolean stackTrace;
    }

    @JavaDerive(equals=true, toString=true)
    parcelable Unknown {
        String value;
    }

    @JavaDerive(equals=true, toString=true)
    parcelable Perhaps {
        @nullable String source;
    }
}
