package dev.ferrobinder;

import android.os.Build;
import android.os.Parcel;
import android.os.ParcelFileDescriptor;
import android.os.SharedMemory;
import android.os.StrictMode;
import android.system.ErrnoException;
import android.system.Os;
import android.system.OsConstants;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/** Makes the file of a {@link Blob}, in the best way that the API level has. */
final class SharedFiles {
    private static final String NAME = "ferrobinder";

    // Linux's values, which OsConstants lacks.
    private static final int MFD_CLOEXEC_AND_ALLOW_SEALING = 0x3;
    private static final int F_ADD_SEALS = 1033;
    private static final int ALL_FOUR_SEALS = 0xf;

    /**
     * A channel copies a heap buffer through a direct one as large, which its thread then keeps.
     */
    private static final int CHUNK_BYTES = 256 << 10;

    private SharedFiles() {}

    /** Consumes {@code bytes}. */
    static ParcelFileDescriptor holding(ByteBuffer bytes) throws IOException {
        // StrictMode takes any descriptor for a disk.
        StrictMode.ThreadPolicy policy = StrictModes.suspend();
        try {
            if (Build.VERSION.SDK_INT >= 30) {
                return sealedMemory(bytes);
            }
            return Build.VERSION.SDK_INT >= 27 ? sharedMemory(bytes) : unlinkedFile(bytes);
        } catch (ErrnoException e) {
            throw new IOException("cannot make shared memory: " + e.getMessage(), e);
        } finally {
            StrictMode.setThreadPolicy(policy);
        }
    }

    /** Returns a view of the next bytes of {@code buffer}. */
    static ByteBuffer nextChunk(ByteBuffer buffer) {
        ByteBuffer chunk = buffer.slice();
        chunk.limit(Math.min(chunk.limit(), CHUNK_BYTES));
        return chunk;
    }

    /** Unlike {@code SharedMemory}, this shuts out its maker too, so Rust need not copy it. */
    @NewerApi
    private static ParcelFileDescriptor sealedMemory(ByteBuffer bytes)
            throws ErrnoException, IOException {
        FileDescriptor memory = Os.memfd_create(NAME, MFD_CLOEXEC_AND_ALLOW_SEALING);
        try {
            ParcelFileDescriptor copy = ParcelFileDescriptor.dup(memory);
            writeAndClose(bytes, new ParcelFileDescriptor.AutoCloseOutputStream(copy));
            Os.fcntlInt(memory, F_ADD_SEALS, ALL_FOUR_SEALS);
            return ParcelFileDescriptor.dup(memory);
        } finally {
            Os.close(memory);
        }
    }

    @NewerApi
    private static ParcelFileDescriptor sharedMemory(ByteBuffer bytes) throws ErrnoException {
        Parcel parcel = Parcel.obtain();
        try (SharedMemory memory = SharedMemory.create(NAME, Math.max(bytes.remaining(), 1))) {
            ByteBuffer mapping = memory.mapReadWrite();
            mapping.put(bytes);
            SharedMemory.unmap(mapping);
            memory.setProtect(OsConstants.PROT_READ);
            // It is the only public way to the descriptor.
            memory.writeToParcel(parcel, 0);
            parcel.setDataPosition(0);
            return parcel.readFileDescriptor();
        } finally {
            parcel.recycle();
        }
    }

    /** In an app, temporary files are in its cache folder. */
    private static ParcelFileDescriptor unlinkedFile(ByteBuffer bytes) throws IOException {
        File file = File.createTempFile(NAME, null);
        try {
            writeAndClose(bytes, new FileOutputStream(file));
            return ParcelFileDescriptor.open(file, ParcelFileDescriptor.MODE_READ_ONLY);
        } finally {
            file.delete();
        }
    }

    private static void writeAndClose(ByteBuffer bytes, FileOutputStream target)
            throws IOException {
        try (FileOutputStream out = target) {
            FileChannel channel = out.getChannel();
            while (bytes.hasRemaining()) {
                bytes.position(bytes.position() + channel.write(nextChunk(bytes)));
            }
        }
    }
}
