package dev.ferrobinder.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import android.os.Bundle;
import android.os.IBinder;
import android.os.Parcel;
import android.os.ParcelFileDescriptor;
import android.os.RemoteException;
import android.os.ResultReceiver;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** What Google's libbinder makes of a Rust service's commands, extension and stability. */
@Timeout(120)
class LibbinderChecks {
    @Test
    void commandRunsInADaemonAndInAnApp() throws Exception {
        List<Object> expected = List.of(7, "input", "a+é");
        assertEquals(expected, cmd(Libbinder.find(OtherJvm.VAULT), "a", "é"));
        try (Child daemon = Peers.daemon("vault", "vault")) {
            assertEquals(expected, cmd(Libbinder.find("vault"), "a", "é"), daemon.toString());
        }
    }

    @Test
    void serviceWithNoCommandsEndsOneAndTakesNewsOfProperties() throws Exception {
        for (String name : List.of(Peers.DAEMON, OtherJvm.RUST_SERVICE)) {
            IBinder service = Libbinder.find(name);
            assertEquals(List.of(-38, "", ""), cmd(service, "help"));
            Parcel reply = Raw.transact(service, IBinder.SYSPROPS_TRANSACTION, data -> {});
            assertEquals(0, reply.dataSize());
            reply.recycle();
        }
    }

    @Test
    void vendorsBinderIsRefusedAndItsVintfStableExtensionIsCalled() throws Exception {
        try (Child daemon = Peers.daemon("vendors-vault", "vendors")) {
            IBinder vendors = Libbinder.find("vendors");
            assertTrue(vendors.pingBinder(), daemon.toString());
            assertThrows(IllegalArgumentException.class, () -> echo(vendors, "text"));
            assertEquals("text", echo(vendors.getExtension(), "text"));
        }
        assertNull(Libbinder.find(Peers.DAEMON).getExtension());
    }

    private static String echo(IBinder vault, String text) throws RemoteException {
        Parcel reply = Raw.call(vault, "features.IVault", 1, data -> data.writeString(text));
        try {
            return reply.readString();
        } finally {
            reply.recycle();
        }
    }

    /** Returns the exit code, the output and the errors. */
    private static List<Object> cmd(IBinder service, String... args) throws Exception {
        CompletableFuture<Integer> exit = new CompletableFuture<>();
        ResultReceiver receiver =
                new ResultReceiver(null) {
                    @Override
                    protected void onReceiveResult(int code, Bundle unused) {
                        exit.complete(code);
                    }
                };
        ParcelFileDescriptor[] output = ParcelFileDescriptor.createPipe();
        ParcelFileDescriptor[] errors = ParcelFileDescriptor.createPipe();
        try (ParcelFileDescriptor in = Pipes.of("input");
                ParcelFileDescriptor out = output[1];
                ParcelFileDescriptor err = errors[1]) {
            service.shellCommand(
                    in.getFileDescriptor(),
                    out.getFileDescriptor(),
                    err.getFileDescriptor(),
                    args,
                    null,
                    receiver);
        }
        return List.of(exit.get(), Pipes.drain(output[0]), Pipes.drain(errors[0]));
    }
}
