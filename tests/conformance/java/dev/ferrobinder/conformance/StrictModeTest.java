package dev.ferrobinder.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import android.os.RemoteException;
import android.os.StrictMode;
import android.os.StrictMode.ThreadPolicy;
import dev.ferrobinder.testing.AndroidExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(AndroidExtension.class)
class StrictModeTest {
    @Test
    void callersPolicyIsBackAfterRustHasCalledAJavaStub() throws RemoteException {
        ThreadPolicy before = StrictMode.getThreadPolicy();
        ThreadPolicy strict = new ThreadPolicy.Builder().detectNetwork().penaltyLog().build();
        ThreadPolicy[] inStub = {null};
        ICallback stub =
                new ICallback.Stub() {
                    @Override
                    public int apply(int value) {
                        inStub[0] = StrictMode.getThreadPolicy();
                        return value;
                    }
                };
        StrictMode.setThreadPolicy(strict);
        try {
            assertEquals(5, Rust.service().callBack(stub, 5));
            assertNotEquals(strict.toString(), inStub[0].toString());
            assertEquals(strict.toString(), StrictMode.getThreadPolicy().toString());
        } finally {
            StrictMode.setThreadPolicy(before);
        }
    }
}
