package dev.ferrobinder.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import android.os.BadParcelableException;
import android.os.Binder;
import android.os.IBinder;
import android.os.Parcel;
import android.os.ParcelFileDescriptor;
import android.os.RemoteException;
import dev.ferrobinder.support.Releases;
import dev.ferrobinder.support.TypedObjects;
import dev.ferrobinder.testing.AndroidExtension;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;

/** Forged objects stay bytes, and real ones are let go. */
@ExtendWith(AndroidExtension.class)
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class HostileObjectsTest {
    private static final String DESCRIPTOR = IConformance.class.getName();
    private static final int HANDLE_TYPE = 0x73682a85;

    private final List<IBinder> services = List.of(Rust.binder("service"), new KotlinService());

    private static void assertRefused(IBinder service, int code, Consumer<Parcel> write) {
        // An object that the signature lacks has the bridge search the parcel.
        Consumer<Parcel> withObject = write.andThen(data -> data.writeStrongBinder(new Binder()));
        for (Consumer<Parcel> arguments : List.of(write, withObject)) {
            assertThrows(
                    BadParcelableException.class,
                    () -> Raw.call(service, DESCRIPTOR, code, arguments),
                    service.toString());
        }
    }

    @Test
    @Releases(from = 23, because = "appendFrom cannot copy an object as plain bytes")
    void copiedBytesOfADescriptorAreNoDescriptor() throws IOException {
        Parcel real = Parcel.obtain();
        try (ParcelFileDescriptor secret = Pipes.of("secret")) {
            TypedObjects.write(real, secret, 0);
        }
        for (IBinder service : services) {
            assertRefused(
                    service,
                    IConformance.Stub.TRANSACTION_readAll,
                    data -> {
                        // An object that is appended in two parts is copied as plain bytes.
                        data.appendFrom(real, 0, 16);
                        data.appendFrom(real, 16, real.dataSize() - 16);
                    });
        }
        real.recycle();
    }

    @Test
    void forgedHandleIsNoBinderEvenThatOfTheServiceManager() {
        for (IBinder service : services) {
            for (int handle : new int[] {0, 1}) {
                List<Integer> words = List.of(HANDLE_TYPE, 0, handle, 0, 0, 0, 12);
                assertRefused(
                        service,
                        IConformance.Stub.TRANSACTION_echoBinder,
                        data -> words.forEach(data::writeInt));
            }
        }
    }

    @Test
    void failedCallClosesTheDescriptorsItReceived() throws IOException, RemoteException {
        int unknownCode = 9999;
        int[] codes = {
            IConformance.Stub.TRANSACTION_pack, IConformance.Stub.TRANSACTION_echoCargo, unknownCode
        };
        ParcelFileDescriptor[] ends = ParcelFileDescriptor.createPipe();
        // Its descriptor is read, and then the null after it is refused.
        Cargo cargo = new Cargo();
        cargo.front = new byte[0];
        cargo.file = ends[1];
        for (IBinder service : services) {
            for (String descriptor : List.of(DESCRIPTOR, "a.IOther")) {
                for (int code : codes) {
                    Parcel data = Parcel.obtain();
                    Parcel reply = Parcel.obtain();
                    data.writeInterfaceToken(descriptor);
                    TypedObjects.write(data, cargo, 0);
                    service.transact(code, data, reply, 0);
                    service.transact(code, data, null, IBinder.FLAG_ONEWAY);
                    data.recycle();
                    assertThrows(RuntimeException.class, reply::readException);
                }
            }
        }
        ends[1].close();
        assertEquals("", Pipes.drain(ends[0]));
    }
}
