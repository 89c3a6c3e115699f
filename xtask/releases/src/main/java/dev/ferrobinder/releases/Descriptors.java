package dev.ferrobinder.releases;

import static android.os.ParcelFileDescriptor.MODE_APPEND;
import static android.os.ParcelFileDescriptor.MODE_CREATE;
import static android.os.ParcelFileDescriptor.MODE_READ_WRITE;
import static android.os.ParcelFileDescriptor.MODE_TRUNCATE;
import static android.os.ParcelFileDescriptor.MODE_WRITE_ONLY;

import android.system.ErrnoException;
import android.system.OsConstants;
import android.system.StructStat;
import dev.ferrobinder.testing.internal.art.FileNatives;
import dev.ferrobinder.testing.internal.art.JdkAdditions;
import java.io.FileDescriptor;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** The natives on descriptors that Android 16 no longer has, or has in another form. */
final class Descriptors {
    private static final int OWNER_ONLY = 0600;

    private Descriptors() {}

    /** A name by which the JDK can open the same file. */
    static Path pathOf(FileDescriptor fd) {
        return Path.of("/proc/self/fd/" + JdkAdditions.getInt$(fd));
    }

    static FileDescriptor[] pipe() throws ErrnoException {
        return FileNatives.pipe2(0);
    }

    static int fcntlLong(FileDescriptor fd, int command, long argument) throws ErrnoException {
        return FileNatives.fcntlInt(fd, command, (int) argument);
    }

    /** The only sockets here are pairs, and closing one asks only for its domain. */
    static int getsockoptInt(FileDescriptor fd, int level, int option) {
        if (level != OsConstants.SOL_SOCKET || option != OsConstants.SO_DOMAIN) {
            throw new UnsupportedOperationException("the socket option " + option);
        }
        return OsConstants.AF_UNIX;
    }

    /** It leaves out the times, whose class came with API 27, and the blocks. */
    static StructStat fstat(FileDescriptor fd) throws ErrnoException {
        Map<String, Object> stat;
        try {
            stat = Files.readAttributes(pathOf(fd), "unix:dev,ino,mode,nlink,uid,gid,rdev,size");
        } catch (IOException notOpen) {
            throw new ErrnoException("fstat", OsConstants.EBADF, notOpen);
        }
        return new StructStat(
                (long) stat.get("dev"),
                (long) stat.get("ino"),
                (int) stat.get("mode"),
                (int) stat.get("nlink"),
                (int) stat.get("uid"),
                (int) stat.get("gid"),
                (long) stat.get("rdev"),
                (long) stat.get("size"),
                0L,
                0L,
                0L,
                0L,
                0L);
    }

    static boolean isSocket(FileDescriptor fd) {
        try {
            return OsConstants.S_ISSOCK(fstat(fd).st_mode);
        } catch (ErrnoException notOpen) {
            return false;
        }
    }

    static boolean isSocket$(FileDescriptor fd) {
        return isSocket(fd);
    }

    static FileDescriptor openFileDescriptor(String path, int mode) throws FileNotFoundException {
        int flags =
                switch (mode & MODE_READ_WRITE) {
                    case MODE_READ_WRITE -> OsConstants.O_RDWR;
                    case MODE_WRITE_ONLY -> OsConstants.O_WRONLY;
                    default -> OsConstants.O_RDONLY;
                };
        flags |= (mode & MODE_CREATE) != 0 ? OsConstants.O_CREAT : 0;
        flags |= (mode & MODE_TRUNCATE) != 0 ? OsConstants.O_TRUNC : 0;
        flags |= (mode & MODE_APPEND) != 0 ? OsConstants.O_APPEND : 0;
        try {
            return FileNatives.open(path, flags, OWNER_ONLY);
        } catch (ErrnoException e) {
            throw new FileNotFoundException(e.getMessage());
        }
    }

    static FileDescriptor dupFileDescriptor(FileDescriptor fd) throws IOException {
        try {
            return FileNatives.dup(fd);
        } catch (ErrnoException e) {
            throw new IOException(e);
        }
    }

    static void closeFileDescriptor(FileDescriptor fd) throws ErrnoException {
        if (fd.valid()) {
            FileNatives.close(fd);
        }
    }

    static void clearFileDescriptor(FileDescriptor fd) {
        JdkAdditions.setInt$(fd, -1);
    }
}
