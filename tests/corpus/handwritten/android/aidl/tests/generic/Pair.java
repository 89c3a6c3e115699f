package android.aidl.tests.generic;

import android.os.Parcelable;

/** The corpus declares it without a body. It is only compiled against. */
public interface Pair<A, B> extends Parcelable {
    Creator<Pair<?, ?>> CREATOR = null;
}
