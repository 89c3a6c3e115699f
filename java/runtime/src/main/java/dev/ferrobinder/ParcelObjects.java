package dev.ferrobinder;

import android.os.Binder;
import android.os.IBinder;
import android.os.Parcel;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * The objects that have been found in a parcel, each read by the framework's own method.
 *
 * <p>Whoever looks for them may be wrong. {@link #copyBytes} is the proof that none was missed.
 */
final class ParcelObjects extends PlacedObjects {
    private static final int WORD = 4;

    /** The tag and the flags come before an object's pointer or handle. */
    static final int PAYLOAD_OFFSET = 8;

    /** {@code appendFrom} walks all the objects of its source, so it is cut in two steps. */
    private static final int OBJECTS_PER_PIECE = 128;

    private static final int WINDOW_BYTES = 4 << 10;

    final Parcel parcel;

    private final int parcelSize;
    private final Scratch scratch;

    /** The parcel's, if known: setting it is a call, and slows the search for the next object. */
    private int position = -1;

    private int binders;

    /** The part of a large parcel that small copies are made from. */
    private Parcel window;

    private int windowStart;

    ParcelObjects(Parcel parcel, Scratch scratch) {
        this.parcel = parcel;
        this.parcelSize = parcel.dataSize();
        this.scratch = scratch;
    }

    /** The parcel's size, without any bytes after its last whole word. */
    int endOfWords() {
        return parcelSize / WORD * WORD;
    }

    int countBinders() {
        return binders;
    }

    int intAt(int offset) {
        moveTo(offset);
        position = offset + WORD;
        return parcel.readInt();
    }

    /** Returns false for a null, and for what is no binder, which the framework logs. */
    boolean addBinderAt(int offset) {
        moveTo(offset);
        IBinder binder = parcel.readStrongBinder();
        if (binder == null) {
            return false;
        }
        position = offset + WireProbe.binderSize();
        // The framework reads the handle 0 as the service manager, whether it is listed or not.
        if (!(binder instanceof Binder) && handleAt(offset) == 0 && !listsObjectAt(offset)) {
            return false;
        }
        binders++;
        add(offset, binder);
        return true;
    }

    boolean addDescriptorAt(int offset) {
        moveTo(offset);
        // First, since the descriptor would be lost if there were no memory for it.
        makeRoom();
        Object descriptor = parcel.readFileDescriptor();
        if (descriptor != null) {
            add(offset, descriptor);
        }
        return descriptor != null;
    }

    /** Is silent if the answer is no, and for a descriptor. A binder costs an exception. */
    boolean listsObjectAt(int offset) {
        if (Android5.TAKES_CUT_OBJECTS) {
            return Android5.listsObjectAt(parcel, offset);
        }
        copyPart(offset, WireProbe.objectSize(), scratch.open());
        return scratch.heldObject();
    }

    /** Returns a range as it is, pointers and all. */
    ByteBuffer rawBytes(int start, int end) {
        if (Android5.TAKES_CUT_OBJECTS) {
            ByteBuffer words = ByteBuffer.allocate(end - start).order(ByteOrder.nativeOrder());
            for (int offset = start; offset < end; offset += WORD) {
                words.putInt(intAt(offset));
            }
            return words;
        }
        // Each step is too short to cover an object, which then stays behind.
        int step = WireProbe.objectSize() - WORD;
        Parcel copy = scratch.open();
        for (int offset = start; offset < end; offset += step) {
            copyPart(offset, Math.min(step, end - offset), copy);
        }
        return ByteBuffer.wrap(scratch.marshall()).order(ByteOrder.nativeOrder());
    }

    private void copyPart(int offset, int size, Parcel target) {
        if (parcelSize <= WINDOW_BYTES) {
            target.appendFrom(parcel, offset, size);
            return;
        }
        if (window == null || offset < windowStart || offset + size > windowStart + WINDOW_BYTES) {
            closeWindow();
            window = Parcel.obtain();
            windowStart = offset;
            window.appendFrom(parcel, offset, Math.min(WINDOW_BYTES, parcelSize - offset));
        }
        target.appendFrom(window, offset - windowStart, size);
    }

    /** Comes last. */
    void closeWindow() {
        if (window != null) {
            window.recycle();
            window = null;
        }
    }

    private int handleAt(int offset) {
        return rawBytes(offset + PAYLOAD_OFFSET, offset + PAYLOAD_OFFSET + WORD).getInt(0);
    }

    private void moveTo(int offset) {
        if (offset != position) {
            parcel.setDataPosition(offset);
        }
        position = -1;
    }

    /**
     * Returns the parcel's bytes. They hold pointers where the objects are, for Rust to wipe, and
     * leave out one that comes last.
     *
     * <p>{@code appendFrom} leaves an object behind if the range starts after its first word. Any
     * other comes along, and then {@code marshall} throws.
     */
    byte[] copyBytes() {
        Parcel copy = scratch.open();
        if (count <= OBJECTS_PER_PIECE) {
            appendWithoutObjects(copy, parcel, 0, 0, count);
        } else {
            for (int first = 0; first < count; first += OBJECTS_PER_PIECE) {
                appendThroughPiece(copy, first, Math.min(first + OBJECTS_PER_PIECE, count));
            }
        }
        return scratch.marshall();
    }

    private void appendThroughPiece(Parcel copy, int first, int end) {
        int origin = first == 0 ? 0 : offsets[first];
        Parcel piece = Parcel.obtain();
        try {
            piece.appendFrom(parcel, origin, startOf(end) - origin);
            appendWithoutObjects(copy, piece, origin, first, end);
        } finally {
            piece.recycle();
        }
    }

    /** {@code source} is the parcel from {@code origin} up to the object at {@code end}. */
    private void appendWithoutObjects(Parcel copy, Parcel source, int origin, int first, int end) {
        int from = origin;
        for (int i = first; i < end; i++) {
            copy.appendFrom(source, from - origin, offsets[i] - from);
            if (i == count - 1 && offsets[i] + sizeOf(i) == parcelSize) {
                return;
            }
            copy.writeInt(0);
            from = offsets[i] + WORD;
        }
        copy.appendFrom(source, from - origin, startOf(end) - from);
    }

    private int sizeOf(int index) {
        return get(index) instanceof IBinder ? WireProbe.binderSize() : WireProbe.objectSize();
    }

    private int startOf(int index) {
        return index < count ? offsets[index] : parcelSize;
    }
}
