package dev.ferrobinder;

import android.os.Parcel;

/**
 * Copies a parcel's bytes out through public API, even if it holds objects.
 *
 * <p>{@code marshall} refuses a parcel with objects, and nothing lists where they are. But {@code
 * appendFrom} takes an object along only if the range covers all of it, and copies a part of one as
 * plain bytes. So a parcel is cut up until each piece can be marshalled.
 */
final class RawBytes {
    /** Copying this much in slivers takes about as long as one {@code marshall} that throws. */
    private static final int SMALL = 1024;

    /** Arguments that are objects tend to lie this close to an end, around any large array. */
    private static final int EDGE = 256;

    private static final int WORD = 4;

    private RawBytes() {}

    /** Returns null if the parcel holds an object. */
    static byte[] marshallIfPlain(Parcel parcel) {
        try {
            return parcel.marshall();
        } catch (RuntimeException holdsObjects) {
            return null;
        }
    }

    /** The result holds native pointers where the objects are. */
    static byte[] ofParcelWithObjects(Parcel parcel) {
        if (Android5.TAKES_CUT_OBJECTS) {
            return Android5.bytesOf(parcel);
        }
        int size = parcel.dataSize();
        byte[] bytes = new byte[size];
        if (size <= SMALL) {
            copyInSlivers(parcel, 0, size, bytes, 0);
        } else {
            int tail = (size - EDGE) / WORD * WORD;
            copyInSlivers(parcel, 0, EDGE, bytes, 0);
            copyInBulk(parcel, EDGE, tail, bytes, EDGE);
            copyInSlivers(parcel, tail, size, bytes, tail);
        }
        return bytes;
    }

    private static void copyInBulk(Parcel source, int from, int to, byte[] target, int at) {
        int size = to - from;
        Parcel piece = Parcel.obtain();
        try {
            piece.appendFrom(source, from, size);
            byte[] plain = piece.hasFileDescriptors() ? null : marshallIfPlain(piece);
            // The piece is what gets cut, since appendFrom walks all the objects of its source.
            if (plain != null) {
                System.arraycopy(plain, 0, target, at, size);
            } else if (size <= SMALL) {
                copyInSlivers(piece, 0, size, target, at);
            } else {
                int half = size / 2 / WORD * WORD;
                copyInBulk(piece, 0, half, target, at);
                copyInBulk(piece, half, size, target, at + half);
            }
        } finally {
            piece.recycle();
        }
    }

    /** Copies in steps too short to cover an object. */
    private static void copyInSlivers(Parcel source, int from, int to, byte[] target, int at) {
        int sliver = WireProbe.objectSize() - WORD;
        Parcel plain = Parcel.obtain();
        try {
            plain.setDataCapacity(to - from);
            for (int offset = from; offset < to; offset += sliver) {
                plain.appendFrom(source, offset, Math.min(sliver, to - offset));
            }
            System.arraycopy(plain.marshall(), 0, target, at, to - from);
        } finally {
            plain.recycle();
        }
    }
}
