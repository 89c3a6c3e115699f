package dev.ferrobinder.conformance;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import android.os.ParcelFileDescriptor;
import dev.ferrobinder.testing.AndroidExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** A reliable pipe is two descriptors and a flag, in an order that differs by release. */
@ExtendWith(AndroidExtension.class)
class ReliablePipeTest {
    @Test
    void statusChannelIsPassedOnAndLeavesTheNextFieldInPlace() throws Exception {
        ParcelFileDescriptor[] ends = ParcelFileDescriptor.createReliablePipe();
        Cargo cargo = new Cargo();
        cargo.front = new byte[0];
        cargo.file = ends[0];
        cargo.back = new byte[] {7};
        Cargo returned = Rust.service().echoCargo(cargo);
        try (ParcelFileDescriptor file = returned.file) {
            assertTrue(file.canDetectErrors());
            assertArrayEquals(cargo.back, returned.back);
        } finally {
            ends[0].close();
            ends[1].close();
        }
    }
}
