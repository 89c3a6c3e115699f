package dev.ferrobinder;

import android.os.Parcel;

/** A parcel that a thread keeps for cutting others, since obtaining one costs as much as a cut. */
final class Scratch {
    private static final int MAX_KEPT_BYTES = 16 << 10;

    private Parcel parcel;

    /** Returns an empty parcel. One of the next three methods must follow. */
    Parcel open() {
        if (parcel == null) {
            parcel = Parcel.obtain();
        }
        return parcel;
    }

    /** Returns what the parcel holds, or throws if that includes an object. */
    byte[] marshall() {
        byte[] bytes = parcel.marshall();
        if (bytes.length > MAX_KEPT_BYTES) {
            discard();
        } else {
            parcel.setDataSize(0);
        }
        return bytes;
    }

    /** As {@link #marshall}, but only says whether it threw, or would have. */
    boolean heldObject() {
        boolean held = holdsObject(parcel);
        if (held) {
            discard();
        } else {
            parcel.setDataSize(0);
        }
        return held;
    }

    void wipe() {
        if (parcel != null) {
            Sensitive.wipe(parcel);
        }
    }

    void discard() {
        if (parcel != null) {
            parcel.recycle();
            parcel = null;
        }
    }

    /** No public method tells this of binders, so finding one costs an exception. */
    static boolean holdsObject(Parcel parcel) {
        try {
            return parcel.hasFileDescriptors() || parcel.marshall() == null;
        } catch (RuntimeException holdsBinder) {
            return true;
        }
    }
}
