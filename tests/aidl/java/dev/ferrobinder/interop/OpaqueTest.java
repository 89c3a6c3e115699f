package dev.ferrobinder.interop;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import android.content.Intent;
import android.os.BadParcelableException;
import android.os.Parcel;
import android.os.ParcelFileDescriptor;
import android.os.Parcelable;
import android.os.RemoteException;
import dev.ferrobinder.testing.AndroidExtension;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.function.Executable;

/** Java's classes read the parcelables that Rust keeps opaque. */
@ExtendWith(AndroidExtension.class)
class OpaqueTest {
    private static final AtomicBoolean TRAP_SPRUNG = new AtomicBoolean();

    private final IEcho echo = Rust.echo();

    /** Has a {@code CREATOR}, but is no {@code Parcelable}. */
    public static final class Trap {
        public static final Parcelable.Creator<Ticket> CREATOR = Ticket.CREATOR;

        static {
            TRAP_SPRUNG.set(true);
        }

        private Trap() {}
    }

    @Test
    void rustCanTakeTheJavaObjectAndGiveOneBack() throws RemoteException {
        Intent expected = Values.intent().setAction("changed");
        Intent changed = Rust.only().withAction(Values.intent(), "changed");
        assertEquals(Parcels.hexOf(expected), Parcels.hexOf(changed));
    }

    @Test
    @Timeout(value = 20, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void pipeInAnOpaqueValueWorksAndEndsWithoutACollection() throws IOException, RemoteException {
        ParcelFileDescriptor[] ends = ParcelFileDescriptor.createPipe();
        Ticket returned = echo.ticket(new Ticket("pipe", null, ends[1]));
        ends[1].close();
        try (OutputStream out = new ParcelFileDescriptor.AutoCloseOutputStream(returned.file())) {
            out.write(42);
        }
        try (InputStream in = new ParcelFileDescriptor.AutoCloseInputStream(ends[0])) {
            assertEquals(42, in.read());
            assertEquals(-1, in.read());
        }
    }

    @Test
    void creatorThatThrowsIsNamedAndTheNextCallWorks() throws RemoteException {
        assertRefused(
                "argument `value` of `ticket`: Java cannot read a `dev.ferrobinder.interop.Ticket`: "
                        + "java.lang.IllegalStateException: the ticket is forged",
                () -> echo.ticket(new Ticket(Ticket.FORGED, null, null)));
        assertEquals("next", echo.ticket(new Ticket("next", null, null)).name());
    }

    @Test
    void classNameInAParcelLoadsNothingButAParcelable() {
        assertRefused("is not a Parcelable", () -> sendMessageHolding(Trap.class.getName()));
        assertFalse(TRAP_SPRUNG.get());
    }

    @Test
    void classThatTheAppLacksIsNamed() {
        assertRefused("the app has no class com.example.Absent", () -> sendMessageHolding("com.example.Absent"));
    }

    @Test
    void parcelableWithoutACreatorIsNamed() {
        assertRefused("has no public static CREATOR", () -> sendMessageHolding(Parcelable.class.getName()));
    }

    private void sendMessageHolding(String className) throws RemoteException {
        Parcels.transact(
                echo.asBinder(),
                IEcho.Stub.TRANSACTION_message,
                (Parcel data) -> {
                    data.writeInterfaceToken(IEcho.class.getName());
                    // Not null; what, arg1 and arg2; has an object.
                    for (int word : new int[] {1, 0, 0, 0, 1}) {
                        data.writeInt(word);
                    }
                    data.writeString(className);
                });
    }

    private static void assertRefused(String reason, Executable call) {
        String message = assertThrows(BadParcelableException.class, call).getMessage();
        assertTrue(message.contains(reason), message);
    }
}
