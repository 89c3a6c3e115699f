package dev.ferrobinder.support;

import android.os.Parcel;
import android.os.Parcelable;

/** {@code Parcel}'s {@code writeTypedObject} and {@code readTypedObject}, which need API 23. */
public final class TypedObjects {
    private TypedObjects() {}

    public static void write(Parcel parcel, Parcelable value, int flags) {
        parcel.writeInt(value == null ? 0 : 1);
        if (value != null) {
            value.writeToParcel(parcel, flags);
        }
    }

    public static <T> T read(Parcel parcel, Parcelable.Creator<T> creator) {
        return parcel.readInt() == 0 ? null : creator.createFromParcel(parcel);
    }
}
