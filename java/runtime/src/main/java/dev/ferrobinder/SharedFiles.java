package dev.ferrobinder;

import android.os.Build;
import android.os.Parcel;
import android.os.ParcelFileDescriptor;
import android.os.SharedMemory;
import android.os.StrictMode;
import android.system.ErrnoException;
import android.system.Os;
import android.system.OsConstants;
import java.io.Closeable;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;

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
    private static final int CHUNK_BYTES = 64 << 10;

    /** A file that is being written. Closing it frees all but what {@link #seal} has returned. */
    interface Draft extends Closeable {
        /** Consumes {@code bytes}. */
        void append(ByteBuffer bytes) throws IOException;

        /** Returns a descriptor through which nobody can write. It follows an {@link #append}. */
        ParcelFileDescriptor seal() throws IOException;
    }

    private SharedFiles() {}

    /** Consumes {@code bytes}. */
    static ParcelFileDescriptor holding(ByteBuffer bytes) throws IOException {
        // StrictMode takes any descriptor for a disk.
        StrictMode.ThreadPolicy policy = StrictModes.suspend();
        try (Draft draft = draft()) {
            draft.append(bytes);
            return draft.seal();
        } finally {
            StrictMode.setThreadPolicy(policy);
        }
    }

    static Draft draft() throws IOException {
        if (Build.VERSION.SDK_INT >= 30) {
            return SealedMemory.create();
        }
        return Build.VERSION.SDK_INT >= 27 ? new Ashmem() : UnlinkedFile.create();
    }

    /** Returns a view of the next bytes of {@code buffer}. */
    static ByteBuffer nextChunk(ByteBuffer buffer) {
        ByteBuffer chunk = buffer.slice();
        chunk.limit(Math.min(chunk.limit(), CHUNK_BYTES));
        return chunk;
    }

    private static IOException noMemory(ErrnoException cause) {
        return new IOException("cannot make shared memory: " + cause.getMessage(), cause);
    }

    /** Writing is faster than a mapping, whose pages the kernel would first clear and map. */
    private abstract static class WrittenFile implements Draft {
        final ParcelFileDescriptor file;
        private final FileOutputStream out;

        WrittenFile(ParcelFileDescriptor file) {
            this.file = file;
            out = new ParcelFileDescriptor.AutoCloseOutputStream(file);
        }

        @Override
        public void append(ByteBuffer bytes) throws IOException {
            while (bytes.hasRemaining()) {
                bytes.position(bytes.position() + out.getChannel().write(nextChunk(bytes)));
            }
        }

        @Override
        public void close() throws IOException {
            out.close();
        }
    }

    /** Unlike {@code SharedMemory}, this shuts out its maker too, so Rust need not copy it. */
    @NewerApi
    private static final class SealedMemory extends WrittenFile {
        private SealedMemory(ParcelFileDescriptor file) {
            super(file);
        }

        static Draft create() throws IOException {
            try {
                FileDescriptor memory = Os.memfd_create(NAME, MFD_CLOEXEC_AND_ALLOW_SEALING);
                try {
                    return new SealedMemory(ParcelFileDescriptor.dup(memory));
                } finally {
                    Os.close(memory);
                }
            } catch (ErrnoException e) {
                throw noMemory(e);
            }
        }

        @Override
        public ParcelFileDescriptor seal() throws IOException {
            try {
                Os.fcntlInt(file.getFileDescriptor(), F_ADD_SEALS, ALL_FOUR_SEALS);
            } catch (ErrnoException e) {
                throw noMemory(e);
            }
            return file.dup();
        }
    }

    /** A region cannot grow, so a full one is copied to a larger. Unused pages cost nothing. */
    @NewerApi
    private static final class Ashmem implements Draft {
        private SharedMemory memory;
        private ByteBuffer mapping;

        @Override
        public void append(ByteBuffer bytes) throws IOException {
            if (mapping == null) {
                moveTo(Math.max(bytes.remaining(), 1));
            } else if (bytes.remaining() > mapping.remaining()) {
                int doubled = (int) Math.min(2L * mapping.capacity(), Integer.MAX_VALUE);
                moveTo(Math.max(mapping.position() + bytes.remaining(), doubled));
            }
            mapping.put(bytes);
        }

        private void moveTo(int capacity) throws IOException {
            try (Ashmem old = new Ashmem()) {
                old.memory = memory;
                old.mapping = mapping;
                memory = null;
                mapping = null;
                memory = SharedMemory.create(NAME, capacity);
                mapping = memory.mapReadWrite();
                if (old.mapping != null) {
                    old.mapping.flip();
                    mapping.put(old.mapping);
                }
            } catch (ErrnoException e) {
                throw noMemory(e);
            }
        }

        @Override
        public ParcelFileDescriptor seal() {
            memory.setProtect(OsConstants.PROT_READ);
            Parcel parcel = Parcel.obtain();
            try {
                // It is the only public way to the descriptor.
                memory.writeToParcel(parcel, 0);
                parcel.setDataPosition(0);
                return parcel.readFileDescriptor();
            } finally {
                parcel.recycle();
            }
        }

        @Override
        public void close() {
            if (mapping != null) {
                SharedMemory.unmap(mapping);
            }
            if (memory != null) {
                memory.close();
            }
        }
    }

    /** In an app, temporary files are in its cache folder. */
    private static final class UnlinkedFile extends WrittenFile {
        private final ParcelFileDescriptor readOnly;

        private UnlinkedFile(ParcelFileDescriptor writable, ParcelFileDescriptor readOnly) {
            super(writable);
            this.readOnly = readOnly;
        }

        /** The name goes at once, so that a process which dies while filling leaves nothing. */
        static Draft create() throws IOException {
            File path = File.createTempFile(NAME, null);
            ParcelFileDescriptor readOnly = null;
            try {
                readOnly = ParcelFileDescriptor.open(path, ParcelFileDescriptor.MODE_READ_ONLY);
                return new UnlinkedFile(
                        ParcelFileDescriptor.open(path, ParcelFileDescriptor.MODE_WRITE_ONLY),
                        readOnly);
            } catch (IOException e) {
                if (readOnly != null) {
                    readOnly.close();
                }
                throw e;
            } finally {
                path.delete();
            }
        }

        @Override
        public ParcelFileDescriptor seal() throws IOException {
            return readOnly.dup();
        }

        @Override
        public void close() throws IOException {
            try {
                super.close();
            } finally {
                readOnly.close();
            }
        }
    }
}
