package dev.ferrobinder.conformance;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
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
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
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
        try (ParcelFileDescriptor file = fileOf(Blob.copyOf(BYTES))) {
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
        Method make =
                Class.forName("dev.ferrobinder.SharedFiles")
                        .getDeclaredMethod("unlinkedFile", ByteBuffer.class);
        make.setAccessible(true);
        var file = (ParcelFileDescriptor) make.invoke(null, ByteBuffer.wrap(BYTES));
        assertEquals(0, Os.fstat(file.getFileDescriptor()).st_nlink);
        try (Blob blob = forge(BYTES.length, file);
                Blob reversed = Rust.service().reverse(blob)) {
            assertArrayEquals(BYTES, blob.toByteArray());
            assertArrayEquals(new byte[] {5, 4, 3, 2, 1}, reversed.toByteArray());
        }
    }
}
