package dev.ferrobinder.conformance;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import android.os.BadParcelableException;
import android.os.IBinder;
import android.os.Parcel;
import android.os.RemoteException;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** Calls reuse their buffers, and none sees or sends what an earlier one left there. */
interface StaleBytesChecks {
    String DESCRIPTOR = IConformance.class.getName();
    int ECHO_BYTES = IConformance.Stub.TRANSACTION_echoBytes;

    /** Each padding, and each size that takes another way through the bridge. */
    int[] LENGTHS = {0, 1, 2, 3, 5, 101, 3001, 10_001};

    /** Records each call, and can cut its reply short. */
    final class Peer extends JavaService {
        byte[] lastCall;
        int replyBytes = Integer.MAX_VALUE;

        @Override
        public boolean onTransact(int code, Parcel data, Parcel reply, int flags)
                throws RemoteException {
            lastCall = data.marshall();
            boolean known = super.onTransact(code, data, reply, flags);
            reply.setDataSize(Math.min(replyBytes, reply.dataSize()));
            return known;
        }
    }

    private static byte[] ones(int length) {
        byte[] ones = new byte[length];
        java.util.Arrays.fill(ones, (byte) -1);
        return ones;
    }

    private static void assertCutShort(Executable call) {
        String message = assertThrows(BadParcelableException.class, call).getMessage();
        assertTrue(message.contains("but 0 are left"), message);
    }

    private static List<IBinder> services() {
        return List.of(Rust.binder("service"), new KotlinService());
    }

    /** Rust's proxy, Kotlin's, and Kotlin's direct call to Rust, each in front of the peer. */
    private static List<IConformance> clients(Peer peer) throws RemoteException {
        IConformance rust = Rust.relays().relayTo(peer);
        return List.of(rust, Kotlin.relays().relayTo(peer), Kotlin.relays().relayTo(rust));
    }

    @Test
    default void replyIsPaddedWithZerosWhateverTheCallWasPaddedWith() throws RemoteException {
        for (IBinder service : services()) {
            for (int length : LENGTHS) {
                IConformance.Stub.asInterface(service).echoBytes(ones(length + 100));
                Parcel reply =
                        Raw.call(
                                service,
                                DESCRIPTOR,
                                ECHO_BYTES,
                                data -> {
                                    data.writeInt(length);
                                    Collections.nCopies(length / 4 + 9, -1).forEach(data::writeInt);
                                });
                Parcel expected = Parcel.obtain();
                expected.writeNoException();
                expected.writeByteArray(ones(length));
                assertArrayEquals(expected.marshall(), reply.marshall());
            }
        }
    }

    @Test
    default void callHoldsOnlyItsOwnArguments() throws RemoteException {
        Peer peer = new Peer();
        for (IConformance client : clients(peer)) {
            for (int length : LENGTHS) {
                client.echoBytes(ones(length + 100));
                client.echoBytes(ones(length));
                Parcel expected = Parcel.obtain();
                expected.writeInterfaceToken(DESCRIPTOR);
                expected.writeByteArray(ones(length));
                assertArrayEquals(afterPolicy(expected.marshall()), afterPolicy(peer.lastCall));
            }
        }
    }

    private static byte[] afterPolicy(byte[] call) {
        return java.util.Arrays.copyOfRange(call, Integer.BYTES, call.length);
    }

    @Test
    default void shortCallIsNotCompletedFromAnEarlierOne() throws RemoteException {
        for (IBinder service : services()) {
            IConformance.Stub.asInterface(service).echoBytes(ones(100));
            assertCutShort(() -> Raw.call(service, DESCRIPTOR, ECHO_BYTES, it -> it.writeInt(100)));
        }
    }

    @Test
    default void shortReplyIsNotCompletedFromAnEarlierOne() throws RemoteException {
        Peer peer = new Peer();
        for (IConformance client : clients(peer)) {
            // Nothing, the header, and the header with the length.
            for (int kept : new int[] {0, 4, 8}) {
                peer.replyBytes = Integer.MAX_VALUE;
                client.echoBytes(ones(100));
                peer.replyBytes = kept;
                assertCutShort(() -> client.echoBytes(ones(100)));
            }
        }
    }

    @Test
    default void listHoldsNoStringOfAnEarlierOne() throws RemoteException {
        for (IBinder binder : services()) {
            IConformance service = IConformance.Stub.asInterface(binder);
            for (List<String> texts : List.of(List.of("", "a", "\u00e9"), List.<String>of())) {
                service.echoList(Collections.nCopies(5, "secret"));
                assertEquals(texts, service.echoList(texts));
            }
        }
    }
}
