package dev.ferrobinder.conformance;

import android.os.Binder;
import android.os.Bundle;
import android.os.Parcel;
import android.os.Parcelable;
import android.os.RemoteException;
import dev.ferrobinder.support.TypedObjects;

/** An app whose first call from Rust, with a class of its own, comes on a Rust thread. */
public final class VisitorApp implements Runnable {
    public static final class Visitor implements Parcelable {
        public static final Creator<Visitor> CREATOR =
                new Creator<>() {
                    @Override
                    public Visitor createFromParcel(Parcel source) {
                        System.out.println("read " + source.readInt());
                        return new Visitor();
                    }

                    @Override
                    public Visitor[] newArray(int size) {
                        return new Visitor[size];
                    }
                };

        @Override
        public int describeContents() {
            return 0;
        }

        @Override
        public void writeToParcel(Parcel out, int flags) {
            out.writeInt(42);
        }
    }

    private static final class Source extends Binder {
        @Override
        protected boolean onTransact(int code, Parcel data, Parcel reply, int flags) {
            Bundle bundle = new Bundle();
            bundle.putParcelable("value", new Visitor());
            TypedObjects.write(reply, bundle, 0);
            return true;
        }
    }

    @Override
    public void run() {
        try {
            System.out.println(Rust.faults().rebuildOnNewThread(new Source()));
        } catch (UnsatisfiedLinkError | RemoteException failure) {
            System.out.println(failure);
        }
    }
}
