package dev.ferrobinder.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import android.os.BadParcelableException;
import android.os.IBinder;
import android.os.Parcel;
import android.os.RemoteException;
import dev.ferrobinder.testing.AndroidExtension;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import printer.IPrinter;

/** Data after a call's arguments. The printer is generated with {@code --min-sdk-version 33}. */
@ExtendWith(AndroidExtension.class)
class LeftoversTest {
    private static final int LINES_FED = IBinder.FIRST_CALL_TRANSACTION + 2;
    private static final int ECHO_TEXT = IBinder.FIRST_CALL_TRANSACTION + 5;

    private static List<IBinder> printers() throws RemoteException {
        return List.of(
                Rust.printers().open().asBinder(), new KotlinPrinterRelay(new JavaPrinter()));
    }

    private static Parcel callWithMore(IBinder target, Class<?> type, int code)
            throws RemoteException {
        return Raw.call(
                target,
                type.getName(),
                code,
                data -> {
                    data.writeString("text");
                    data.writeLong(0);
                });
    }

    @Test
    void leftoversAreRefusedFromApi33() throws RemoteException {
        for (IBinder printer : printers()) {
            String message =
                    assertThrows(
                                    BadParcelableException.class,
                                    () -> callWithMore(printer, IPrinter.class, ECHO_TEXT))
                            .getMessage();
            assertTrue(
                    message.endsWith("8 bytes are left after the arguments of `echoText`"),
                    message);
        }
    }

    @Test
    void methodWithoutArgumentsDoesNotLook() throws RemoteException {
        for (IBinder printer : printers()) {
            assertEquals(0, callWithMore(printer, IPrinter.class, LINES_FED).readInt());
        }
    }

    @Test
    void leftoversAreIgnoredByDefault() throws RemoteException {
        int code = IConformance.Stub.TRANSACTION_echoString;
        for (IBinder service : List.of(Rust.binder("service"), new KotlinService())) {
            assertEquals("text", callWithMore(service, IConformance.class, code).readString());
        }
    }
}
