package dev.ferrobinder.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import android.os.Binder;
import android.os.IBinder;
import android.os.RemoteException;
import dev.ferrobinder.testing.AndroidExtension;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** {@code to_java} and {@code from_java}, in a second Rust library with JNI of its own. */
@ExtendWith(AndroidExtension.class)
class OwnJniTest {
    @Test
    void binderFromToJavaIsARealBinderThatAnswers() throws RemoteException {
        IBinder parrot = assertInstanceOf(Binder.class, OwnJni.newParrot());
        assertEquals(7, Raw.call(parrot, "Parrot", 7, data -> {}).readInt());
    }

    @Test
    void fromJavaYieldsTheLocalObjectOfItsOwnLibraryOnly() {
        assertTrue(OwnJni.isParrot(OwnJni.newParrot()));
        assertFalse(OwnJni.isParrot(Rust.binder("service")));
        assertFalse(OwnJni.isParrot(new Binder()));
    }

    @Test
    void roundTripKeepsIdentity() {
        for (IBinder binder : List.of(new Binder(), OwnJni.newParrot(), Rust.binder("service"))) {
            assertSame(binder, OwnJni.roundTrip(binder));
        }
    }

    @Test
    void whatIsNoBinderIsRefused() {
        Exception notBinder = assertThrows(RuntimeException.class, () -> OwnJni.roundTrip("text"));
        assertTrue(notBinder.getMessage().contains("IBinder"), notBinder.getMessage());
        Exception isNull = assertThrows(RuntimeException.class, () -> OwnJni.roundTrip(null));
        assertTrue(isNull.getMessage().contains("null"), isNull.getMessage());
    }

    @Test
    void oneLibraryCallsAndReturnsTheBinderOfAnother() throws RemoteException {
        IBinder parrot = OwnJni.newParrot();
        assertEquals("9", Rust.probe().describeCall(parrot, "Parrot", 9, false));
        assertTrue(OwnJni.isParrot(Rust.service().echoBinder(parrot)));
    }
}
