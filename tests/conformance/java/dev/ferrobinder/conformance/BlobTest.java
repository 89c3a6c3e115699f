package dev.ferrobinder.conformance;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import android.os.BadParcelableException;
import android.os.Parcel;
import android.os.ParcelFileDescriptor;
import android.system.ErrnoException;
import android.system.Os;
import android.system.OsConstants;
import dev.ferrobinder.Blob;
import dev.ferrobinder.support.Bed;
import dev.ferrobinder.testing.AndroidExtension;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Java's side of a blob. The conformance suite sends one over every route. */
@ExtendWith(AndroidExtension.class)
class BlobTest {
    private static final byte[] BYTES = {1, 2, 3, 4, 5};

    private static Blob forge(int size, ParcelFileDescriptor file) {
        Parcel parcel = Parcel.obtain();
        try {
            parcel.writeInt(size);
            file.writeToParcel(parcel, Blob.PARCELABLE_WRITE_RETURN_VALUE);
            parcel.setDataPosition(0);
            return Blob.CREATOR.createFromParcel(parcel);
        } finally {
            parcel.recycle();
        }
    }

    private static ParcelFileDescriptor fileOf(Blob blob) {
        Parcel parcel = Parcel.obtain();
        try {
            blob.writeToParcel(parcel, Blob.PARCELABLE_WRITE_RETURN_VALUE);
            parcel.setDataPosition(Integer.BYTES);
            return ParcelFileDescriptor.CREATOR.createFromParcel(parcel);
        } finally {
            parcel.recycle();
        }
    }

    @Test
    void holdsWhatRemainedOfABufferAndReadsAnyRange() throws IOException {
        ByteBuffer source = ByteBuffer.wrap(BYTES, 1, 4);
        try (Blob blob = Blob.copyOf(source)) {
            assertEquals(1, source.position());
            assertEquals(4, blob.size());
            ByteBuffer target = ByteBuffer.allocateDirect(2);
            blob.read(2, target);
            assertEquals(ByteBuffer.wrap(BYTES, 3, 2), target.flip());
            assertThrows(IndexOutOfBoundsException.class, () -> blob.read(3, target));
            assertThrows(IndexOutOfBoundsException.class, () -> blob.read(-1, target));
        }
    }

    @Test
    void nobodyCanWriteToIt() throws IOException {
        assertUnwritable(Blob.copyOf(BYTES));
        assertUnwritable(Blob.filledBy(out -> out.write(BYTES)));
    }

    private static void assertUnwritable(Blob blob) throws IOException {
        try (ParcelFileDescriptor file = fileOf(blob)) {
            ErrnoException refusal =
                    assertThrows(
                            ErrnoException.class,
                            () -> {
                                Os.lseek(file.getFileDescriptor(), 0, 0);
                                Os.write(file.getFileDescriptor(), BYTES, 0, 1);
                            });
            // Memory is sealed, and the file of older releases is open only for reading.
            assertEquals(Bed.API >= 27 ? OsConstants.EPERM : OsConstants.EBADF, refusal.errno);
        }
    }

    @Test
    void bothLanguagesReadWhatAFillerWroteInPiecesOfAnySize() throws Exception {
        byte[] bytes = new byte[600_001];
        new Random(1).nextBytes(bytes);
        for (int piece : new int[] {1000, 16 << 10, 300_000}) {
            Blob.Filler filler =
                    out -> {
                        out.write(bytes[0]);
                        for (int at = 1; at < bytes.length; at += piece) {
                            out.write(bytes, at, Math.min(piece, bytes.length - at));
                        }
                    };
            try (Blob blob = Blob.filledBy(filler);
                    Blob reversed = Rust.service().reverse(blob)) {
                assertArrayEquals(bytes, blob.toByteArray());
                assertArrayEquals(JavaService.reversed(bytes), reversed.toByteArray());
            }
        }
    }

    @Test
    void fillerMayWriteNothingOrCloseItsStream() throws IOException {
        Blob.Filler closing =
                out -> {
                    out.write(BYTES);
                    out.close();
                    assertThrows(IOException.class, () -> out.write(6));
                };
        try (Blob empty = Blob.filledBy(out -> {});
                Blob closed = Blob.filledBy(closing)) {
            assertArrayEquals(new byte[0], empty.toByteArray());
            assertArrayEquals(BYTES, closed.toByteArray());
        }
    }

    @Test
    void streamThatOutlivesItsFillerChangesNothing() throws IOException {
        OutputStream[] kept = {null};
        try (Blob blob = Blob.filledBy(out -> (kept[0] = out).write(BYTES))) {
            assertThrows(IOException.class, () -> kept[0].write(6));
            assertThrows(IOException.class, () -> kept[0].write(new byte[1 << 20]));
            kept[0].flush();
            kept[0].close();
            assertArrayEquals(BYTES, blob.toByteArray());
        }
    }

    @Test
    void fillerThatThrowsLeavesNoDescriptorAndNoUsableStream() {
        RuntimeException failure = new IllegalStateException();
        OutputStream[] kept = {null};
        Blob.Filler failing =
                out -> {
                    (kept[0] = out).write(new byte[100_000]);
                    throw failure;
                };
        int before = new File("/proc/self/fd").list().length;
        for (int i = 0; i < 50; i++) {
            assertSame(failure, assertThrows(RuntimeException.class, () -> Blob.filledBy(failing)));
        }
        // Other threads may open a few.
        assertTrue(new File("/proc/self/fd").list().length < before + 25);
        assertThrows(IOException.class, () -> kept[0].write(new byte[100_000]));
    }

    @Test
    void writeThatWouldMake2GibFailsTheBlobEvenIfTheFillerHidesIt() {
        Blob.Filler hiding =
                out -> {
                    pretendWritten(out, Integer.MAX_VALUE - BYTES.length + 1);
                    new PrintStream(out).write(BYTES, 0, BYTES.length);
                };
        Exception refusal = assertThrows(IOException.class, () -> Blob.filledBy(hiding));
        assertEquals("a blob holds less than 2 GiB", refusal.getCause().getMessage());
    }

    private static void pretendWritten(OutputStream out, int count) {
        try {
            Field size = out.getClass().getDeclaredField("size");
            size.setAccessible(true);
            size.setInt(out, count);
        } catch (ReflectiveOperationException e) {
            throw new AssertionError(e);
        }
    }

    @Test
    void closedBlobCannotBeRead() throws IOException {
        Blob blob = Blob.copyOf(BYTES);
        blob.close();
        assertThrows(IOException.class, blob::toByteArray);
    }

    @Test
    void interruptedReadLeavesItOpen() throws IOException {
        try (Blob blob = Blob.copyOf(BYTES)) {
            Thread.currentThread().interrupt();
            assertThrows(IOException.class, blob::toByteArray);
            assertTrue(Thread.interrupted());
            assertArrayEquals(BYTES, blob.toByteArray());
        }
    }

    @Test
    void wrongSizeIsRefusedByBothLanguages() throws IOException {
        assertThrows(BadParcelableException.class, () -> forge(-1, fileOf(Blob.copyOf(BYTES))));
        try (Blob blob = forge(6, fileOf(Blob.copyOf(BYTES)))) {
            Exception java = assertThrows(IOException.class, blob::toByteArray);
            assertEquals("a blob of 6 bytes ends at 5", java.getMessage());
            Exception rust =
                    assertThrows(BadParcelableException.class, () -> Rust.service().reverse(blob));
            assertEquals("cannot read a blob of 6 bytes: its file has 5", rust.getMessage());
        }
    }

    @Test
    void bothLanguagesReadTheFileOfReleasesWithNoSharedMemory() throws Exception {
        Class<?> type = Class.forName("dev.ferrobinder.SharedFiles$UnlinkedFile");
        Method create = type.getDeclaredMethod("create");
        Method append = type.getSuperclass().getDeclaredMethod("append", ByteBuffer.class);
        Method seal = type.getDeclaredMethod("seal");
        Method.setAccessible(new Method[] {create, append, seal}, true);
        ParcelFileDescriptor file;
        try (Closeable draft = (Closeable) create.invoke(null)) {
            append.invoke(draft, ByteBuffer.wrap(BYTES));
            file = (ParcelFileDescriptor) seal.invoke(draft);
        }
        assertEquals(0, Os.fstat(file.getFileDescriptor()).st_nlink);
        try (Blob blob = forge(BYTES.length, file);
                Blob reversed = Rust.service().reverse(blob)) {
            assertArrayEquals(BYTES, blob.toByteArray());
            assertArrayEquals(new byte[] {5, 4, 3, 2, 1}, reversed.toByteArray());
        }
    }
}
