package dev.ferrobinder.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import android.os.RemoteException;
import android.os.StrictMode;
import android.os.StrictMode.ThreadPolicy;
import dev.ferrobinder.testing.AndroidExtension;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(AndroidExtension.class)
@Timeout(180)
class StrictModeTest {
    private static List<String> play(String scene) throws Exception {
        return Child.ofJava(List.of(), StrictApp.class, List.of(scene)).awaitExit(0);
    }

    /** Only ART reports a collection, or a library's look-up. */
    @Test
    void threadThatDiesOfAnyViolationSurvivesLoadsBlobsAndForcedCollections() throws Exception {
        assertEquals(List.of("survived"), play("thread"));
    }

    @Test
    void closeGuardReportsOnlyTheAppsOwnLeak() throws Exception {
        assertEquals(List.of("1 leaked"), play("leaks"));
    }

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
