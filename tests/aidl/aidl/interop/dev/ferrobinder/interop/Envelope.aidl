package dev.ferrobinder.interop;

import android.content.Intent;
import android.os.Bundle;

/** A structured parcelable around unstructured ones. */
parcelable Envelope {
    Intent intent;
    Bundle extras;
    List attachments;
    int trailer = 9;
}
