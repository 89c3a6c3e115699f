package android.aidl.tests;

import android.os.Parcelable;

/** The corpus declares it without a body. It is only compiled against. */
public interface SimpleParcelable extends Parcelable {
    Creator<SimpleParcelable> CREATOR = null;
}
