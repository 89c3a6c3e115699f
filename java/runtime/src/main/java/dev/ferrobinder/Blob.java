package dev.ferrobinder;

import android.os.BadParcelableException;
import android.os.Parcel;
import android.os.ParcelFileDescriptor;
import android.os.Parcelable;
import android.os.StrictMode;
import java.io.Closeable;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/**
 * Bytes in shared memory, for payloads past Binder's 1 MiB. It is {@code ferrobinder::Blob} in
 * Rust.
 *
 * <p>Like a {@link ParcelFileDescriptor}, it must be closed by whoever makes or receives it, unless
 * a service returns it. Any thread may read it.
 */
public final class Blob implements Parcelable, Closeable {
    /** Reads a blob from a parcel. */
    public static final Parcelable.Creator<Blob> CREATOR =
            new Parcelable.Creator<Blob>() {
                @Override
                public Blob createFromParcel(Parcel source) {
                    int size = source.readInt();
                    if (size < 0) {
                        throw new BadParcelableException("a blob of " + size + " bytes");
                    }
                    return new Blob(size, ParcelFileDescriptor.CREATOR.createFromParcel(source));
                }

                @Override
                public Blob[] newArray(int length) {
                    return new Blob[length];
                }
            };

    /** Writes the bytes of a new blob. */
    public interface Filler {
        /** It may close {@code out}, and need not. Writes fail once this has returned. */
        void fill(OutputStream out) throws IOException;
    }

    private final int size;
    private final ParcelFileDescriptor file;

    private Blob(int size, ParcelFileDescriptor file) {
        this.size = size;
        this.file = file;
    }

    /** Copies {@code bytes} into new shared memory, and seals it. */
    public static Blob copyOf(byte[] bytes) throws IOException {
        return copyOf(ByteBuffer.wrap(bytes));
    }

    /** The same for the remaining bytes of a buffer, whose position does not move. */
    public static Blob copyOf(ByteBuffer bytes) throws IOException {
        return new Blob(bytes.remaining(), SharedFiles.holding(bytes.duplicate()));
    }

    /**
     * Has {@code filler} write straight into new shared memory, and seals it. The bytes never need
     * to be in one array.
     *
     * @throws IOException if the filler throws it, or if any of its writes has failed
     */
    public static Blob filledBy(Filler filler) throws IOException {
        StrictMode.ThreadPolicy policy = StrictModes.suspend();
        try (SharedFiles.Draft draft = SharedFiles.draft()) {
            BlobStream out = new BlobStream(draft);
            try {
                // The filler is the app's own code, which StrictMode is there to watch.
                StrictMode.setThreadPolicy(policy);
                filler.fill(out);
            } finally {
                out.close();
                policy = StrictModes.suspend();
            }
            return new Blob(out.finish(), draft.seal());
        } finally {
            StrictMode.setThreadPolicy(policy);
        }
    }

    /** The number of bytes. The sender chooses it, so check a stranger's before allocating. */
    public int size() {
        return size;
    }

    /** Returns a copy of all the bytes. */
    public byte[] toByteArray() throws IOException {
        byte[] bytes = new byte[size];
        read(0, ByteBuffer.wrap(bytes));
        return bytes;
    }

    /**
     * Fills what remains of {@code target} with the bytes from {@code offset} on.
     *
     * @throws IndexOutOfBoundsException if that range is not within {@link #size}
     * @throws IOException if this is closed, or holds fewer bytes than its sender said
     */
    public void read(int offset, ByteBuffer target) throws IOException {
        if (offset < 0 || target.remaining() > size - offset) {
            throw new IndexOutOfBoundsException(
                    target.remaining() + " bytes at " + offset + " of a blob of " + size);
        }
        // StrictMode takes any descriptor for a disk.
        StrictMode.ThreadPolicy policy = StrictModes.suspend();
        // A duplicate, since an interrupt closes a channel's descriptor.
        try (FileInputStream in = new ParcelFileDescriptor.AutoCloseInputStream(file.dup())) {
            FileChannel channel = in.getChannel();
            for (int next = offset; target.hasRemaining(); ) {
                int count = channel.read(SharedFiles.nextChunk(target), next);
                if (count < 0) {
                    throw new EOFException("a blob of " + size + " bytes ends at " + next);
                }
                target.position(target.position() + count);
                next += count;
            }
        } finally {
            StrictMode.setThreadPolicy(policy);
        }
    }

    /** Lets go of the memory, which is freed once no process holds it. */
    @Override
    public void close() throws IOException {
        file.close();
    }

    @Override
    public int describeContents() {
        return CONTENTS_FILE_DESCRIPTOR;
    }

    @Override
    public void writeToParcel(Parcel parcel, int flags) {
        parcel.writeInt(size);
        file.writeToParcel(parcel, flags);
    }
}
