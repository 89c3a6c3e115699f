package dev.ferrobinder.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import android.os.Binder;
import android.os.IBinder;
import android.os.Parcel;
import android.os.RemoteException;
import dev.ferrobinder.support.Releases;
import dev.ferrobinder.testing.AndroidExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** A caller gives Rust a reply that is not empty. */
@ExtendWith(AndroidExtension.class)
class ReusedReplyTest {
    private final IBinder binder = new Binder();
    private final Parcel reply = Parcel.obtain();

    private String echo(String text) throws RemoteException {
        Parcel data = Parcel.obtain();
        data.writeInterfaceToken(IConformance.class.getName());
        data.writeString(text);
        Rust.binder("service").transact(IConformance.Stub.TRANSACTION_echoString, data, reply, 0);
        reply.readException();
        return reply.readString();
    }

    @Test
    void plainDataIsReplaced() throws RemoteException {
        assertEquals("the first and longer", echo("the first and longer"));
        assertEquals("the second", echo("the second"));
        assertEquals(0, reply.dataAvail());
    }

    @Test
    @Releases(from = 30, because = "dropping an object may corrupt the heap")
    void binderIsDropped() throws RemoteException {
        reply.writeStrongBinder(binder);
        assertEquals("plain text", echo("plain text"));
        assertEquals(reply.dataSize(), reply.marshall().length);
    }

    @Test
    @Releases(to = 29, because = "the binder is dropped")
    void binderThatCannotBeDroppedStaysAndFailsTheCall() {
        reply.writeStrongBinder(binder);
        Exception refusal = assertThrows(IllegalArgumentException.class, () -> echo("plain text"));
        assertTrue(refusal.getMessage().contains("obtain a new parcel"), refusal.getMessage());
        reply.setDataPosition(0);
        assertSame(binder, reply.readStrongBinder());
    }
}
