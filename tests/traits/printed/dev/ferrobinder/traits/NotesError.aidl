// Printed by ferrobinder from Rust. Do not edit.
package dev.ferrobinder.traits;

/** One variant is set. If none is, the sender's is newer than this file. */
@JavaDerive(equals=true, toString=true)
parcelable NotesError {
    /** Describes the error, even to a peer that lacks its variant. */
    @nullable String errorMessage;
    @nullable dev.ferrobinder.traits.NotesError.Missing missing;
    @nullable dev.ferrobinder.traits.NotesError.Locked locked;
    @nullable dev.ferrobinder.traits.NotesError.Refused refused;
    @nullable dev.ferrobinder.traits.NotesError.Io io;
    @nullable dev.ferrobinder.traits.NotesError.NotANumber notANumber;
    @nullable dev.ferrobinder.traits.NotesError.Quota quota;

    @JavaDerive(equals=true, toString=true)
    parcelable Missing {}

    @JavaDerive(equals=true, toString=true)
    parcelable Locked {
        dev.ferrobinder.traits.Duration retryAfter;
    }

    @JavaDerive(equals=true, toString=true)
    parcelable Refused {
        String message;
        int /* u32 */ cause;
    }

    @JavaDerive(equals=true, toString=true)
    parcelable Io {
        String value;
    }

    @JavaDerive(equals=true, toString=true)
    parcelable NotANumber {
        String value;
    }

    @JavaDerive(equals=true, toString=true)
    parcelable Quota {
        dev.ferrobinder.traits.QuotaError value;
    }
}
