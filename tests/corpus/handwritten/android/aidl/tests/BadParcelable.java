package android.aidl.tests;

import android.os.Parcelable;

/** The corpus declares it without a body. It is only compiled against. */
public interface BadParcelable extends Parcelable {
    Creator<BadParcelable> CREATOR = null;
}
