// Printed by ferrobinder from Rust. Do not edit.
package dev.ferrobinder.traits;

/** What only the framework can write. */
@JavaDerive(equals=true, toString=true)
parcelable Objects {
    IBinder binder;
    dev.ferrobinder.traits.Listener[] listeners;
    @nullable shapes.IRuler ruler;
    dev.ferrobinder.traits.IntParcelFileDescriptorEntry[] files;
    dev.ferrobinder.Blob blob;
    android.os.Bundle bundle;
    android.net.Uri uri;
    android.content.ComponentName component;
    CharSequence label;
    @nullable android.os.PersistableBundle persistable;
    @nullable android.os.Messenger messenger;
    @nullable android.os.Message message;
    @nullable android.os.ResultReceiver receiver;
}
