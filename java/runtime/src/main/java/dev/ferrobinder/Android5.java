package dev.ferrobinder;

import android.os.Binder;
import android.os.Build;
import android.os.Parcel;

/**
 * Looks into a parcel where it must not be cut. Until a late update of Android 5.1, {@code
 * appendFrom} takes each object that starts in its range, and follows the pointers of one that it
 * has only half copied. In return, {@code readInt} does not hide an object's words there.
 */
final class Android5 {
    static final boolean TAKES_CUT_OBJECTS = Build.VERSION.SDK_INT <= 22 && takesCutBinder();

    private static final int WORD = 4;
    private static final int MAX_OBJECT_WORDS = 6;

    private Android5() {}

    /** Copies one word over zeros, so an object that comes along has no pointer to follow. */
    static boolean listsObjectAt(Parcel parcel, int offset) {
        Parcel piece = Parcel.obtain();
        try {
            for (int i = 0; i < MAX_OBJECT_WORDS; i++) {
                piece.writeInt(0);
            }
            piece.setDataPosition(0);
            piece.appendFrom(parcel, offset, WORD);
            return Scratch.holdsObject(piece);
        } finally {
            piece.recycle();
        }
    }

    private static boolean takesCutBinder() {
        Parcel parcel = Parcel.obtain();
        try {
            parcel.writeStrongBinder(new Binder());
            return listsObjectAt(parcel, 0);
        } finally {
            parcel.recycle();
        }
    }
}
