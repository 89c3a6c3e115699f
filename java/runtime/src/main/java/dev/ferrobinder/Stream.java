package dev.ferrobinder;

import android.os.BadParcelableException;
import android.os.IBinder;
import android.os.Parcel;
import android.os.Parcelable;

/**
 * AIDL's {@code Stream<T>}, so that Google's Java for an interface with one compiles.
 *
 * <p>Java can only pass a stream on. Generated Kotlin makes and reads one as a {@code Flow}, and
 * Rust as a {@code ferrobinder::Stream}.
 *
 * @param <T> the type of its items
 */
public final class Stream<T> implements Parcelable {
    /** Reads a stream from a parcel. Google's Java needs the raw type. */
    @SuppressWarnings("rawtypes")
    public static final Parcelable.Creator<Stream> CREATOR =
            new Parcelable.Creator<Stream>() {
                @Override
                public Stream<?> createFromParcel(Parcel parcel) {
                    IBinder source = parcel.readStrongBinder();
                    if (source == null) {
                        throw new BadParcelableException("a stream has no binder");
                    }
                    return new Stream<>(source);
                }

                @Override
                public Stream<?>[] newArray(int length) {
                    return new Stream<?>[length];
                }
            };

    private final IBinder source;

    private Stream(IBinder source) {
        this.source = source;
    }

    @Override
    public int describeContents() {
        return 0;
    }

    @Override
    public void writeToParcel(Parcel parcel, int flags) {
        parcel.writeStrongBinder(source);
    }
}
