package dev.ferrobinder.conformance;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import android.content.Context;
import android.content.ContextWrapper;
import android.content.pm.PackageManager;
import android.os.Binder;
import android.os.RemoteException;
import dev.ferrobinder.RustContext;
import dev.ferrobinder.testing.AndroidExtension;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Rust knows who calls it through the framework, and can turn them away. */
@ExtendWith(AndroidExtension.class)
class CallerTest {
    private static final int FRIEND = 71001;
    private static final int STRANGER = 71002;
    private static final int PID = 99;

    private final IGate gate = IGate.Stub.asInterface(Rust.binder("gate"));

    private interface Call<T> {
        T run() throws RemoteException;
    }

    private static <T> T as(int uid, Call<T> call) throws RemoteException {
        long own = Binder.clearCallingIdentity();
        Binder.restoreCallingIdentity((long) uid << 32 | PID);
        try {
            return call.run();
        } finally {
            Binder.restoreCallingIdentity(own);
        }
    }

    private static int[] uidsAround(IGate target, int uid, Call<Integer> nested)
            throws RemoteException {
        ICallback callback =
                new ICallback.Stub() {
                    @Override
                    public int apply(int value) throws RemoteException {
                        return nested.run();
                    }
                };
        return as(uid, () -> target.uidsAround(callback));
    }

    @Test
    void nestedCallHasItsOwnCallerAndTheOuterOneComesBack() throws RemoteException {
        Call<Integer> nested = () -> as(STRANGER, Rust.service()::callingUid);
        assertArrayEquals(new int[] {FRIEND, STRANGER, FRIEND}, uidsAround(gate, FRIEND, nested));
    }

    @Test
    void outerCallerComesBackAfterANestedPanic() throws RemoteException {
        Call<Integer> panic =
                () -> {
                    Rust.probe().panic("provoked by a test");
                    return 0;
                };
        assertArrayEquals(
                new int[] {FRIEND, -1, FRIEND},
                uidsAround(gate, FRIEND, () -> as(STRANGER, panic)));
    }

    @Test
    void permissionIsAskedOfTheContextForEachCaller() throws RemoteException {
        List<String> questions = new ArrayList<>();
        Context context =
                new ContextWrapper(null) {
                    @Override
                    public int checkPermission(String permission, int pid, int uid) {
                        questions.add(permission + " " + pid + " " + uid);
                        return uid == FRIEND
                                ? PackageManager.PERMISSION_GRANTED
                                : PackageManager.PERMISSION_DENIED;
                    }
                };
        IGate guarded = gate.requiring(RustContext.of(context), "a.USE");
        assertEquals(7, uidsAround(guarded, FRIEND, () -> 7)[1]);
        Exception thrown =
                assertThrows(SecurityException.class, () -> uidsAround(guarded, STRANGER, () -> 7));
        assertEquals("uid 71002 may not call `" + IGate.class.getName() + "`", thrown.getMessage());
        assertTrue(as(STRANGER, guarded.asBinder()::pingBinder));
        assertEquals(List.of("a.USE 99 71001", "a.USE 99 71002"), questions);
    }

    @Test
    void contextThatCannotAnswerGrantsNothing() throws RemoteException {
        IGate guarded = gate.requiring(RustContext.of(new ContextWrapper(null)), "a.USE");
        assertThrows(SecurityException.class, () -> uidsAround(guarded, FRIEND, () -> 7));
    }
}
