package dev.ferrobinder.interop;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import android.content.Intent;
import android.os.BadParcelableException;
import android.os.Message;
import android.os.Parcel;
import android.os.ParcelFileDescriptor;
import android.os.Parcelable;
import android.os.RemoteException;
import dev.ferrobinder.support.Releases;
import dev.ferrobinder.support.TypedObjects;
import dev.ferrobinder.testing.AndroidExtension;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** A {@code CREATOR} trusts its parcel, and Rust does not trust the {@code CREATOR}. */
@ExtendWith(AndroidExtension.class)
class HostileOpaqueTest {
    private static final List<ParcelFileDescriptor> COPIES = new ArrayList<>();

    private final IEcho echo = Rust.echo();

    /** Nests without limit, and shows which descriptors it has copied. */
    public record Link(ParcelFileDescriptor file, Link next) implements Parcelable {
        public static final Creator<Link> CREATOR =
                new Creator<>() {
                    @Override
                    public Link createFromParcel(Parcel in) {
                        ParcelFileDescriptor file =
                                TypedObjects.read(in, ParcelFileDescriptor.CREATOR);
                        if (file != null) {
                            COPIES.add(file);
                        }
                        return new Link(file, TypedObjects.read(in, this));
                    }

                    @Override
                    public Link[] newArray(int size) {
                        return new Link[size];
                    }
                };

        @Override
        public void writeToParcel(Parcel out, int flags) {
            TypedObjects.write(out, file, flags);
            TypedObjects.write(out, next, flags);
        }

        @Override
        public int describeContents() {
            return CONTENTS_FILE_DESCRIPTOR;
        }
    }

    private void assertRefused(String reason, int code, Consumer<Parcel> write) {
        Consumer<Parcel> token = data -> data.writeInterfaceToken(IEcho.class.getName());
        Exception thrown =
                assertThrows(
                        BadParcelableException.class,
                        () -> Parcels.transact(echo.asBinder(), code, token.andThen(write)));
        assertTrue(thrown.getMessage().contains(reason), thrown.getMessage());
    }

    private static void startMessageHoldingALink(Parcel data) {
        // Not null; what, arg1 and arg2; has an object.
        List.of(1, 0, 0, 0, 1).forEach(data::writeInt);
        data.writeString(Link.class.getName());
    }

    /** Sent on, it would take its missing fields from the arguments after it. */
    @Test
    void valueThatIsCutShortIsRefused() {
        assertRefused(
                "Ticket` claims",
                IEcho.Stub.TRANSACTION_ticket,
                data -> {
                    data.writeInt(1);
                    data.writeString("lacks its last field");
                    data.writeStrongBinder(null);
                });
    }

    /** Java reads that name as null here, and as a long one in a parcel that goes on. */
    @Test
    void lengthThatPassesTheEndOfTheParcelIsRefused() {
        for (int length : new int[] {100, 400_000}) {
            assertRefused(
                    "Ticket` claims",
                    IEcho.Stub.TRANSACTION_ticket,
                    data -> {
                        data.writeInt(1);
                        data.writeInt(length);
                        data.writeStrongBinder(null);
                        data.writeInt(0);
                    });
        }
    }

    /** Each number could be a length, and so has the {@code CREATOR} given 1 MiB of zeros. */
    @Test
    @Releases(from = 23, because = "Parcel does not count its memory")
    void zerosAfterValuesDoNotPileUp() throws Exception {
        Intent intent = new Intent("com.example.OPEN").putExtra("id", 500_000);
        Callable<Long> echoAndMeasure =
                () -> {
                    long most = 0;
                    for (int call = 0; call < 200; call++) {
                        assertEquals(10, echo.intents(Collections.nCopies(10, intent)).size());
                        most = Math.max(most, Parcel.getGlobalAllocSize());
                    }
                    return most;
                };
        long before = Parcel.getGlobalAllocSize();
        FutureTask<Long> beside = new FutureTask<>(echoAndMeasure);
        new Thread(beside).start();
        long gained = Math.max(echoAndMeasure.call(), beside.get()) - before;
        assertTrue(gained < 16 << 20, gained + " bytes");
    }

    @Test
    void creatorThatOverflowsTheStackOnlyFailsTheCall() throws RemoteException {
        assertRefused(
                "StackOverflowError",
                IEcho.Stub.TRANSACTION_message,
                data -> {
                    startMessageHoldingALink(data);
                    for (int level = 0; level < 500_000; level++) {
                        data.writeInt(0);
                        data.writeInt(1);
                    }
                });
        assertEquals(3, echo.message(Message.obtain(null, 3)).what);
    }

    @Test
    void descriptorThatACreatorCopiesIsClosedAtOnce() throws IOException {
        try (ParcelFileDescriptor file = ParcelFileDescriptor.createPipe()[0]) {
            assertRefused(
                    "needs 8 bytes",
                    IEcho.Stub.TRANSACTION_message,
                    data -> {
                        startMessageHoldingALink(data);
                        new Link(file, null).writeToParcel(data, 0);
                    });
        }
        assertEquals(1, COPIES.size());
        assertFalse(COPIES.get(0).getFileDescriptor().valid());
    }
}
