package dev.ferrobinder.conformance;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import android.os.Binder;
import android.os.Parcel;
import android.os.RemoteException;
import dev.ferrobinder.support.Releases;
import dev.ferrobinder.testing.AndroidExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** What a thread keeps of a large call. */
@ExtendWith(AndroidExtension.class)
@Releases(from = 23, because = "Parcel does not count its memory")
class KeptMemoryTest {
    private static final int LIMIT = 64 << 10;

    private static void echo(IConformance service, int size) throws RemoteException {
        Cargo cargo = new Cargo();
        cargo.front = new byte[size];
        cargo.middle = new Binder();
        cargo.back = new byte[0];
        assertArrayEquals(cargo.front, service.echoCargo(cargo).front);
        assertArrayEquals(cargo.front, service.echoBytes(cargo.front));
    }

    @Test
    void neitherRustNorAParcelKeepsABufferOfOver64KiB() throws RemoteException {
        IConformance service = Rust.relays().relayTo(new JavaService());
        ICensus census = Rust.census();
        echo(service, 0);
        for (int size : new int[] {LIMIT + 1, 900 << 10}) {
            long inRust = census.rustBytes();
            long inParcels = Parcel.getGlobalAllocSize();
            echo(service, size);
            long parcelsGained = Parcel.getGlobalAllocSize() - inParcels;
            long rustGained = census.rustBytes() - inRust;
            assertTrue(parcelsGained < LIMIT, parcelsGained + " bytes in parcels");
            assertTrue(rustGained < LIMIT, rustGained + " bytes in Rust");
        }
    }
}
