package dev.ferrobinder.conformance;

import static java.util.Objects.requireNonNullElse;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import android.os.BadParcelableException;
import android.os.IBinder;
import android.os.Parcel;
import android.os.RemoteException;
import dev.ferrobinder.support.Hex;
import dev.ferrobinder.support.TypedObjects;
import dev.ferrobinder.testing.AndroidExtension;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Where Google's stub and ours both accept a mutated call, they have read the same values. */
@ExtendWith(AndroidExtension.class)
class MutatedParcelTest {
    private static final int CASES = 2000;
    private static final int[] EDGES = {-2, -1, 0, 1, 2, 3, 8, 0x80, 0xd800, 0x10000};

    /** Given this size, code from Android 10's compiler reads a first field that is not there. */
    private static final int EMPTY_PARCELABLE = 4;

    private final Random random = new Random(9);

    /** An array that the sender has left out is null in Java, and empty in ours. */
    private static class GooglesStub extends JavaService {
        @Override
        public Arrays echoArrays(Arrays arrays) {
            arrays.flags = requireNonNullElse(arrays.flags, new boolean[0]);
            arrays.bytes = requireNonNullElse(arrays.bytes, new byte[0]);
            arrays.letters = requireNonNullElse(arrays.letters, new char[0]);
            arrays.numbers = requireNonNullElse(arrays.numbers, new int[0]);
            arrays.wides = requireNonNullElse(arrays.wides, new long[0]);
            arrays.ratios = requireNonNullElse(arrays.ratios, new float[0]);
            arrays.precises = requireNonNullElse(arrays.precises, new double[0]);
            arrays.records = requireNonNullElse(arrays.records, new Scalars[0]);
            arrays.listed = requireNonNullElse(arrays.listed, List.of());
            return arrays;
        }
    }

    /** Rust reads half of a surrogate pair as U+FFFD, where Kotlin keeps it. */
    private static final class MendingStub extends GooglesStub {
        @Override
        public Scalars pack(
                boolean flag,
                byte tiny,
                char letter,
                int number,
                long wide,
                float ratio,
                double precise,
                String text) {
            return super.pack(flag, tiny, letter, number, wide, ratio, precise, mended(text));
        }

        @Override
        public List<String> echoList(List<String> texts) {
            texts.replaceAll(MendingStub::mended);
            return texts;
        }

        @Override
        public Arrays echoArrays(Arrays arrays) {
            super.echoArrays(arrays);
            if (arrays.texts != null) {
                echoList(java.util.Arrays.asList(arrays.texts));
            }
            for (List<Scalars> records : List.of(List.of(arrays.records), arrays.listed)) {
                records.forEach(record -> record.text = mended(record.text));
            }
            return arrays;
        }

        private static String mended(String text) {
            if (text == null) {
                return null;
            }
            StringBuilder whole = new StringBuilder();
            while (whole.length() < text.length()) {
                int point = text.codePointAt(whole.length());
                whole.appendCodePoint(point >= 0xd800 && point <= 0xdfff ? 0xfffd : point);
            }
            return whole.toString();
        }
    }

    @Test
    void primitives() throws RemoteException {
        compare(
                IConformance.Stub.TRANSACTION_pack,
                data -> {
                    for (int word = 1; word <= 9; word++) {
                        data.writeInt(word);
                    }
                    data.writeString("h\u00e9\ud83d\ude00");
                });
    }

    @Test
    void bytes() throws RemoteException {
        compare(
                IConformance.Stub.TRANSACTION_echoBytes,
                data -> data.writeByteArray(new byte[] {1, 2, 3, 4, 5, 6, 7}));
    }

    @Test
    void strings() throws RemoteException {
        compare(
                IConformance.Stub.TRANSACTION_echoList,
                data -> data.writeStringList(List.of("", "a", "bc", "def")));
    }

    @Test
    void arraysAndParcelables() throws RemoteException {
        Arrays arrays = new Arrays();
        arrays.flags = new boolean[] {true, false};
        arrays.bytes = new byte[] {1, 2, 3, 4, 5};
        arrays.letters = new char[] {'a'};
        arrays.numbers = new int[] {1, 2};
        arrays.wides = new long[] {3};
        arrays.ratios = new float[] {4};
        arrays.precises = new double[] {5};
        arrays.texts = new String[] {null, "text"};
        arrays.records = new Scalars[] {new Scalars()};
        arrays.listed = List.of(new Scalars(), new Scalars());
        compare(
                IConformance.Stub.TRANSACTION_echoArrays,
                data -> TypedObjects.write(data, arrays, 0));
    }

    private void compare(int code, Consumer<Parcel> writeArguments) throws RemoteException {
        Parcel valid = Parcel.obtain();
        valid.writeInterfaceToken(IConformance.class.getName());
        int start = valid.dataPosition();
        writeArguments.accept(valid);
        for (IBinder service : List.of(Rust.binder("service"), new KotlinService())) {
            IBinder google = service instanceof KotlinService ? new GooglesStub() : new MendingStub();
            int compared = 0;
            for (int i = 0; i < CASES; i++) {
                byte[] call = mutate(valid.marshall(), start);
                String hex = Hex.of(call).substring(2 * start);
                // Ours goes first, since Google's allocates whatever a length asks for.
                byte[] reply = replyOf(service, code, call);
                byte[] expected = reply == null ? null : googlesReply(google, code, call);
                if (expected != null) {
                    assertArrayEquals(expected, reply, service + " read " + hex);
                    compared++;
                }
            }
            assertTrue(compared > CASES / 10 && compared < CASES, compared + " were compared");
        }
    }

    private byte[] mutate(byte[] call, int start) {
        ByteBuffer words = ByteBuffer.wrap(call).order(ByteOrder.LITTLE_ENDIAN);
        int count = (call.length - start) / Integer.BYTES;
        for (int left = random.nextInt(3); left >= 0; left--) {
            int offset = start + random.nextInt(count) * Integer.BYTES;
            int old = words.getInt(offset);
            int changed =
                    switch (random.nextInt(4)) {
                        case 0 -> EDGES[random.nextInt(EDGES.length)];
                        case 1 -> old + random.nextInt(17) - 8;
                        case 2 -> old ^ 1 << random.nextInt(Integer.SIZE);
                        default -> random.nextInt();
                    };
            words.putInt(offset, changed == EMPTY_PARCELABLE ? old : changed);
        }
        int change = random.nextInt(4) == 0 ? (random.nextInt(5) - 2) * Integer.BYTES : 0;
        return java.util.Arrays.copyOf(call, call.length + change);
    }

    /** Returns null for a malformed call. Any other failure, such as a panic, throws. */
    private static byte[] replyOf(IBinder service, int code, byte[] call) throws RemoteException {
        try {
            return send(service, code, call);
        } catch (BadParcelableException | NullPointerException refusal) {
            return null;
        }
    }

    private static byte[] googlesReply(IBinder google, int code, byte[] call)
            throws RemoteException {
        try {
            return send(google, code, call);
        } catch (RuntimeException refusal) {
            return null;
        }
    }

    private static byte[] send(IBinder service, int code, byte[] call) throws RemoteException {
        Parcel reply = Raw.transact(service, code, data -> data.unmarshall(call, 0, call.length));
        try {
            reply.readException();
            return reply.marshall();
        } finally {
            reply.recycle();
        }
    }
}
