package dev.ferrobinder.releases;

import android.os.SharedMemory;
import android.system.ErrnoException;
import android.system.OsConstants;
import dev.ferrobinder.testing.internal.art.FileNatives;
import java.io.FileDescriptor;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel.MapMode;
import java.nio.file.Files;

/** {@code SharedMemory} over a memfd, since a desktop has no ashmem. */
final class Ashmem {
    private static final int MFD_CLOEXEC_AND_ALLOW_SEALING = 0x3;
    private static final int F_ADD_SEALS = 1033;
    private static final int F_SEAL_FUTURE_WRITE = 0x10;

    private Ashmem() {}

    static FileDescriptor nCreate(String name, int size) throws ErrnoException, IOException {
        FileDescriptor memory = FileNatives.memfd_create(name, MFD_CLOEXEC_AND_ALLOW_SEALING);
        try (RandomAccessFile file = open(memory)) {
            file.setLength(size);
        }
        return memory;
    }

    static int nGetSize(FileDescriptor memory) throws IOException {
        return (int) Files.size(Descriptors.pathOf(memory));
    }

    /** Returns an errno. As with ashmem, the mappings that exist stay writable. */
    static int nSetProt(FileDescriptor memory, int protection) throws ErrnoException {
        boolean staysWritable = (protection & OsConstants.PROT_WRITE) != 0;
        return staysWritable ? 0 : FileNatives.fcntlInt(memory, F_ADD_SEALS, F_SEAL_FUTURE_WRITE);
    }

    static ByteBuffer map(SharedMemory memory, int protection, int offset, int length)
            throws IOException {
        boolean isWritable = (protection & OsConstants.PROT_WRITE) != 0;
        MapMode mode = isWritable ? MapMode.READ_WRITE : MapMode.READ_ONLY;
        try (RandomAccessFile file = open(memory.getFileDescriptor())) {
            return file.getChannel().map(mode, offset, length);
        }
    }

    /** The JDK unmaps a buffer when it is collected. */
    static void unmap(ByteBuffer mapping) {}

    private static RandomAccessFile open(FileDescriptor memory) throws IOException {
        return new RandomAccessFile(Descriptors.pathOf(memory).toFile(), "rw");
    }
}
