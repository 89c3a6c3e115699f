package dev.ferrobinder.interop;

import android.content.ComponentName;
import android.net.Uri;
import android.os.Bundle;
import android.os.Parcel;
import android.os.Parcelable;
import java.util.List;

/** A hand-written parcelable that is mapped to a Rust struct. */
public record Track(
        long id, String title, List<String> tags, Uri cover, Bundle extras, ComponentName player)
        implements Parcelable {
    public static final Creator<Track> CREATOR =
            new Creator<>() {
                @Override
                @SuppressWarnings("deprecation") // The getter that takes a class needs API 33.
                public Track createFromParcel(Parcel in) {
                    return new Track(
                            in.readLong(),
                            in.readString(),
                            in.createStringArrayList(),
                            in.readParcelable(null),
                            in.readBundle(),
                            ComponentName.CREATOR.createFromParcel(in));
                }

                @Override
                public Track[] newArray(int size) {
                    return new Track[size];
                }
            };

    @Override
    public void writeToParcel(Parcel out, int flags) {
        out.writeLong(id);
        out.writeString(title);
        out.writeStringList(tags);
        out.writeParcelable(cover, flags);
        out.writeBundle(extras);
        player.writeToParcel(out, flags);
    }

    @Override
    public int describeContents() {
        return 0;
    }
}
