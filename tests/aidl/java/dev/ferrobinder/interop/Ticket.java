package dev.ferrobinder.interop;

import android.os.IBinder;
import android.os.Parcel;
import android.os.ParcelFileDescriptor;
import android.os.Parcelable;

/** A hand-written parcelable that stays opaque in Rust. */
public record Ticket(String name, IBinder token, ParcelFileDescriptor file) implements Parcelable {
    /** A ticket of this name can be written but not read. */
    static final String FORGED = "forged";

    public static final Creator<Ticket> CREATOR =
            new Creator<>() {
                @Override
                public Ticket createFromParcel(Parcel in) {
                    String name = in.readString();
                    if (FORGED.equals(name)) {
                        throw new IllegalStateException("the ticket is forged");
                    }
                    IBinder token = in.readStrongBinder();
                    ParcelFileDescriptor file =
                            in.readInt() == 0 ? null : ParcelFileDescriptor.CREATOR.createFromParcel(in);
                    return new Ticket(name, token, file);
                }

                @Override
                public Ticket[] newArray(int size) {
                    return new Ticket[size];
                }
            };

    @Override
    public void writeToParcel(Parcel out, int flags) {
        out.writeString(name);
        out.writeStrongBinder(token);
        out.writeInt(file == null ? 0 : 1);
        if (file != null) {
            file.writeToParcel(out, flags);
        }
    }

    @Override
    public int describeContents() {
        return file == null ? 0 : CONTENTS_FILE_DESCRIPTOR;
    }
}
