package dev.ferrobinder.conformance;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import android.os.BadParcelableException;
import android.os.Binder;
import android.os.IBinder;
import android.os.Parcel;
import android.os.ParcelFileDescriptor;
import android.os.RemoteException;
import dev.ferrobinder.support.Lookalikes;
import dev.ferrobinder.testing.AndroidExtension;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;

/** A parcel has objects where its method's signature has none. */
@ExtendWith(AndroidExtension.class)
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class UnexpectedObjectsTest {
    private final IBinder service = Rust.binder("service");
    private final IBinder binder = new Binder();

    private Parcel call(int code, Consumer<Parcel> write) throws RemoteException {
        return Raw.call(service, IConformance.class.getName(), code, write);
    }

    @Test
    void objectsThatANewerCallerAddsAreIgnoredAndLetGo() throws RemoteException, IOException {
        ParcelFileDescriptor[] pipe = ParcelFileDescriptor.createPipe();
        Consumer<Parcel> added =
                data -> {
                    data.writeStrongBinder(new Binder());
                    data.writeFileDescriptor(pipe[1].getFileDescriptor());
                };
        for (byte[] bytes : Lookalikes.ofSize(10_000).values()) {
            Consumer<Parcel> plain = data -> data.writeByteArray(bytes);
            Parcel reply = call(IConformance.Stub.TRANSACTION_echoBytes, plain.andThen(added));
            assertArrayEquals(bytes, reply.createByteArray());
        }
        Consumer<Parcel> expected = data -> data.writeStrongBinder(binder);
        Parcel reply = call(IConformance.Stub.TRANSACTION_echoBinder, expected.andThen(added));
        assertSame(binder, reply.readStrongBinder());
        pipe[1].close();
        assertEquals("", Pipes.drain(pipe[0]));
    }

    @Test
    void objectAtAnyPlaceInAnArrayIsNeverReadAsItsData() {
        // A cargo: its flag and size, a null, an array of 16 words, and then the rest.
        for (int before = 0; before < 16; before++) {
            int words = before;
            Consumer<Parcel> cargo =
                    data -> {
                        data.writeInt(1);
                        data.writeInt(400);
                        data.writeStrongBinder(null);
                        data.writeInt(64);
                        for (int word = 0; word < words; word++) {
                            data.writeInt(0);
                        }
                        data.writeStrongBinder(binder);
                        data.writeByteArray(new byte[400]);
                    };
            Exception refusal =
                    assertThrows(
                            BadParcelableException.class,
                            () -> call(IConformance.Stub.TRANSACTION_echoCargo, cargo));
            assertTrue(refusal.getMessage().contains("found a binder"), refusal::toString);
        }
    }

    @Test
    void bindersKeepTheirPlacesWhateverTheirNumber() throws RemoteException {
        IConformance relay = Rust.relays().relayTo(new JavaService());
        for (int count : new int[] {0, 1, 2, 8, 9, 36, 37, 128, 129, 256, 700}) {
            List<IBinder> binders = new ArrayList<>();
            while (binders.size() < count) {
                binders.add(binders.size() % 5 == 0 ? Rust.binder("calc-plus") : new Binder());
            }
            assertEquals(binders, relay.echoBinders(binders));
        }
    }

    @Test
    void oneBinderSurvivesBesideDataOfAnyLength() throws RemoteException {
        IConformance relay = Rust.relays().relayTo(new JavaService());
        Cargo cargo = new Cargo();
        cargo.last = binder;
        cargo.back = new byte[0];
        for (int size = 700; size < 1100; size += 4) {
            cargo.front = Lookalikes.ofSize(size).get("handles");
            Cargo echoed = relay.echoCargo(cargo);
            assertArrayEquals(cargo.front, echoed.front);
            assertSame(binder, echoed.last);
            assertArrayEquals(cargo.front, relay.echoBytes(cargo.front));
        }
    }
}
