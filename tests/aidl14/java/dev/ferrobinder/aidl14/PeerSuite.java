package dev.ferrobinder.aidl14;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import android.os.BadParcelableException;
import android.os.IBinder;
import android.os.Parcel;
import android.os.RemoteException;
import dev.ferrobinder.testing.AndroidExtension;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import lenient.ILenient;
import modern.Choice;
import modern.IMirror;
import modern.IPeer;
import modern.Outer.Point;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Android 14's Java calls a language's stubs, and that language's proxies call Java's. */
@ExtendWith(AndroidExtension.class)
abstract class PeerSuite {
    private static final int SEEDS = 500;
    private static final int FIRST = IBinder.FIRST_CALL_TRANSACTION;
    private static final int CHOICES = FIRST + 1;
    private static final int BYTES = FIRST + 3;
    private static final int SUM = FIRST + 5;
    private static final int FILL = FIRST + 7;
    private static final int REST = FIRST + 8;

    private IPeer peer;
    private IMirror mirror;

    abstract IBinder peer();

    abstract IBinder lenient();

    @BeforeEach
    void connect() throws RemoteException {
        peer = IPeer.Stub.asInterface(peer());
        mirror = IMirror.Stub.asInterface(peer.relay(new JavaMirror()));
    }

    @Test
    void peerReadsWhatJavaWrites() throws RemoteException {
        for (long seed = 0; seed < SEEDS; seed++) {
            peer.expect(seed, new Dice(seed).sample());
        }
        assertThrows(IllegalStateException.class, () -> peer.expect(1, new Dice(2).sample()));
    }

    @Test
    void javaReadsWhatThePeerWrites() throws RemoteException {
        for (long seed = 0; seed < SEEDS; seed++) {
            assertEquals(new Dice(seed).sample(), peer.make(seed), "seed " + seed);
        }
    }

    @Test
    void peerWritesJavasBytes() throws RemoteException {
        for (int i = 0; i < SEEDS; i++) {
            long seed = i;
            Parcel expected = Parcel.obtain();
            expected.writeNoException();
            expected.writeTypedObject(new Dice(seed).sample(), 0);
            byte[] reply = call(peer.asBinder(), FIRST, data -> data.writeLong(seed));
            assertArrayEquals(expected.marshall(), reply, "seed " + seed);
            expected.recycle();
        }
    }

    @Test
    void enumsTravelInEachDirection() throws RemoteException {
        for (long seed = 0; seed < SEEDS; seed++) {
            Dice dice = new Dice(seed);
            int count = dice.below(9);
            byte[] a = dice.smalls(count);
            byte[] b = new byte[count];
            byte[] c = dice.smalls(count);
            assertShifted(a, c.clone(), mirror.smalls(a, b, c), b, c);

            byte small = dice.small();
            int medium = dice.medium();
            long large = dice.large();
            assertEquals(large + medium + small, mirror.sum(small, medium, large));
        }
    }

    @Test
    void unionsTravelInEachDirection() throws RemoteException {
        for (long seed = 0; seed < SEEDS; seed++) {
            Choice a = new Dice(~seed).choice();
            Choice b = new Choice();
            Choice c = new Dice(seed).choice();
            assertShifted(a, new Dice(seed).choice(), mirror.choices(a, b, c), b, c);
        }
    }

    @Test
    void fixedArraysTravelInEachDirection() throws RemoteException {
        for (long seed = 0; seed < SEEDS; seed++) {
            Dice dice = new Dice(~seed);
            int[][] a = dice.grid();
            int[][] b = new int[2][3];
            int[][] c = new Dice(seed).grid();
            assertShifted(a, new Dice(seed).grid(), mirror.ints(a, b, c), b, c);

            byte[][] bytes = {dice.bytes(), new byte[3], dice.bytes()};
            assertShifted(bytes[0], bytes[2].clone(), mirror.bytes(bytes[0], bytes[1], bytes[2]), bytes[1], bytes[2]);

            Point[][] points = {dice.points(), new Point[2], new Dice(seed).points()};
            Point[] result = mirror.points(points[0], points[1], points[2]);
            assertShifted(points[0], new Dice(seed).points(), result, points[1], points[2]);
        }
    }

    @Test
    void nestedInterfaceIsCalledBack() throws RemoteException {
        List<Choice> told = new ArrayList<>();
        IMirror.IListener listener = new IMirror.IListener.Stub() {
            @Override
            public void onChoice(Choice choice) {
                told.add(choice);
            }
        };
        mirror.tell(listener, Choice.text("hello"));
        assertEquals(List.of(Choice.text("hello")), told);
    }

    @Test
    void unknownTagIsRefusedAsJavaRefusesIt() {
        assertBothRefuse(IllegalArgumentException.class, CHOICES, words(1, 99, 0, 1, 0, 0));
    }

    @Test
    void fixedArrayOfAnotherSizeIsRefusedAsJavaRefusesIt() {
        assertBothRefuse(BadParcelableException.class, BYTES, words(4, 0, 3, 0));
    }

    @Test
    void leftoversAreRefusedFromApi33() throws RemoteException {
        assertBothAnswer(new JavaMirror(), mirror.asBinder(), SUM, words(1, 2, 3, 0));
        assertBothRefuse(BadParcelableException.class, SUM, words(1, 2, 3, 0, 4));
        // Nothing is sent for this method's only argument.
        assertBothAnswer(new JavaMirror(), mirror.asBinder(), FILL, words());
        assertBothRefuse(BadParcelableException.class, FILL, words(4));
    }

    @Test
    void leftoversPassWhereAMethodHasNoArguments() throws RemoteException {
        assertBothAnswer(new JavaMirror(), mirror.asBinder(), REST, words(4));
    }

    @Test
    void leftoversPassUpToApi32() throws RemoteException {
        IBinder java = new ILenient.Stub() {
            @Override
            public int negate(int number) {
                return -number;
            }
        };
        assertBothAnswer(java, lenient(), FIRST, words(1, 2));
    }

    private static void assertShifted(Object a, Object oldC, Object result, Object b, Object c) {
        assertArrayEquals(new Object[] {a, oldC, a}, new Object[] {result, b, c});
    }

    private static void assertBothAnswer(IBinder java, IBinder ours, int code, Consumer<Parcel> arguments)
            throws RemoteException {
        assertArrayEquals(call(java, code, arguments), call(ours, code, arguments));
    }

    private void assertBothRefuse(Class<? extends Exception> type, int code, Consumer<Parcel> arguments) {
        assertThrows(type, () -> call(new JavaMirror(), code, arguments), "Java");
        assertThrows(type, () -> call(mirror.asBinder(), code, arguments), "the peer");
    }

    private static Consumer<Parcel> words(int... words) {
        return data -> {
            for (int word : words) {
                data.writeInt(word);
            }
        };
    }

    /** Returns the whole reply, unless it is an exception. */
    private static byte[] call(IBinder target, int code, Consumer<Parcel> arguments) throws RemoteException {
        Parcel data = Parcel.obtain();
        Parcel reply = Parcel.obtain();
        try {
            data.writeInterfaceToken(target.getInterfaceDescriptor());
            arguments.accept(data);
            target.transact(code, data, reply, 0);
            reply.readException();
            return reply.marshall();
        } finally {
            data.recycle();
            reply.recycle();
        }
    }
}
