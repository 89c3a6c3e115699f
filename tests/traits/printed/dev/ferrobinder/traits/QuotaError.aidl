// Printed by ferrobinder from Rust. Do not edit.
package dev.ferrobinder.traits;

/** One variant is set. If none is, the sender's is newer than this file. */
@JavaDerive(equals=true, toString=true)
parcelable QuotaError {
    /** Describes the error, even to a peer that lacks its variant. */
    @nullable String errorMessage;
    @nullable dev.ferrobinder.traits.QuotaError.Over over;

    @JavaDerive(equals=true, toString=true)
    parcelable Over {
        int /* u32 */ value;
    }
}
