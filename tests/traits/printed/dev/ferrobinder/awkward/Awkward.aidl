// Printed by ferrobinder from Rust. Do not edit.
package dev.ferrobinder.awkward;

interface Awkward {
    dev.ferrobinder.awkward.List_ notify_();
    dev.ferrobinder.awkward.Awkward.InResult in_(in dev.ferrobinder.awkward.Text data, in dev.ferrobinder.awkward.Duration result, dev.ferrobinder.awkward.Level failure, boolean default_);
    dev.ferrobinder.awkward.Defaults defaults(in dev.ferrobinder.awkward.Defaults value);
    boolean areDefaults(in dev.ferrobinder.awkward.Defaults value);
    @nullable IBinder getExtension_();
    dev.ferrobinder.awkward.Error restoreCallingIdentity_(in dev.ferrobinder.awkward.Error error);

    /** What `in` returns, or why it has failed. */
    @JavaDerive(equals=true, toString=true)
    union InResult {
        dev.ferrobinder.awkward.Error error;
        dev.ferrobinder.awkward.Text value;
    }
}
