package dev.ferrobinder.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import android.os.Binder;
import android.os.Parcel;
import android.os.RemoteException;
import dev.ferrobinder.support.Bed;
import dev.ferrobinder.testing.AndroidExtension;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** A service and a client with raw transaction codes, in each language. */
@ExtendWith(AndroidExtension.class)
class HandWrittenTest {
    private static final String DESCRIPTOR = "CalcPlusService";
    private static final int MULTIPLY = 0x110;
    private static final int DIVIDE = 0x111;

    private static final class JavaCalcPlus extends Binder {
        @Override
        protected boolean onTransact(int code, Parcel data, Parcel reply, int flags)
                throws RemoteException {
            if (code != MULTIPLY && code != DIVIDE) {
                return super.onTransact(code, data, reply, flags);
            }
            data.enforceInterface(DESCRIPTOR);
            int left = data.readInt();
            int right = data.readInt();
            reply.writeNoException();
            reply.writeInt(code == MULTIPLY ? left * right : left / right);
            return true;
        }
    }

    private static int callRust(int code, int left, int right) throws RemoteException {
        Consumer<Parcel> operands =
                data -> {
                    data.writeInt(left);
                    data.writeInt(right);
                };
        return Raw.call(Rust.binder("calc-plus"), DESCRIPTOR, code, operands).readInt();
    }

    private static int callJava(int code, int left, int right) throws RemoteException {
        return Rust.probe().calcPlus(new JavaCalcPlus(), code, left, right);
    }

    @Test
    void javaClientMultipliesAndDividesInRust() throws RemoteException {
        assertEquals(600, callRust(MULTIPLY, 50, 12));
        assertEquals(4, callRust(DIVIDE, 50, 12));
    }

    @Test
    void rustClientMultipliesAndDividesInJava() throws RemoteException {
        assertEquals(600, callJava(MULTIPLY, 50, 12));
        assertEquals(4, callJava(DIVIDE, 50, 12));
    }

    @Test
    void divisionByZeroInRustIsAnException() {
        Exception thrown =
                assertThrows(IllegalArgumentException.class, () -> callRust(DIVIDE, 50, 0));
        assertEquals("no result for 50 and 0", thrown.getMessage());
    }

    @Test
    void divisionByZeroInJavaIsAnExceptionThoughBinderHasNoCodeForIt() {
        Exception thrown = assertThrows(IllegalStateException.class, () -> callJava(DIVIDE, 50, 0));
        String sign = Bed.IS_ART ? "divide" : "/";
        assertEquals("java.lang.ArithmeticException: " + sign + " by zero", thrown.getMessage());
    }
}
