package dev.ferrobinder.conformance;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import android.os.RemoteException;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Plain data arrives unchanged. */
interface ValueChecks extends Route {
    private static Scalars scalars(int number) {
        return new JavaService()
                .pack(true, (byte) -128, '\uffff', number, Long.MIN_VALUE, -0f, Double.NaN, "é😀");
    }

    @Test
    default void everyPrimitiveKeepsItsValue() throws RemoteException {
        Scalars packed =
                service()
                        .pack(
                                true,
                                (byte) -128,
                                '\uffff',
                                -1,
                                Long.MIN_VALUE,
                                -0f,
                                Double.NaN,
                                "é😀");
        assertEquals(Fields.of(scalars(-1)), Fields.of(packed));
    }

    @Test
    default void stringsOfEveryPaddingAndScriptSurvive() throws RemoteException {
        IConformance service = service();
        for (String text : List.of("", "a", "ab", "abc", "a\0b", "中文😀", "xé中😀".repeat(5000))) {
            assertEquals(text, service.echoString(text));
        }
    }

    @Test
    default void nullsStayNull() throws RemoteException {
        IConformance service = service();
        assertNull(service.echoString(null));
        assertNull(service.echoInts(null));
        assertNull(service.echoScalars(null));
        assertNull(service.echoBinder(null));
    }

    @Test
    default void byteArraysOfEveryPaddingSurvive() throws RemoteException {
        IConformance service = service();
        for (int length : new int[] {0, 1, 2, 3, 4, 5, 200_001}) {
            byte[] bytes = new byte[length];
            new Random(length).nextBytes(bytes);
            assertArrayEquals(bytes, service.echoBytes(bytes));
        }
    }

    /** The bridge reuses buffers of 4 KiB, and grows them. */
    @Test
    default void sizesAroundAReusedBufferSurvive() throws RemoteException {
        IConformance service = service();
        for (int length = 3920; length <= 4112; length += 4) {
            byte[] bytes = new byte[length];
            new Random(length).nextBytes(bytes);
            assertArrayEquals(bytes, service.echoBytes(bytes));
        }
    }

    @Test
    default void listHoldsNothingOfTheOneBefore() throws RemoteException {
        IConformance service = service();
        for (List<String> texts :
                List.of(List.of("first", "中文", "third"), List.of("", "a longer one"))) {
            assertEquals(texts, service.echoList(texts));
        }
    }

    @Test
    default void emptyArraysAndListsAreNotNull() throws RemoteException {
        assertArrayEquals(new int[0], service().echoInts(new int[0]));
        assertEquals(List.of(), service().echoList(List.of()));
    }

    @Test
    default void listsKeepTheirOrder() throws RemoteException {
        List<String> texts = IntStream.range(0, 100).mapToObj("x"::repeat).toList();
        assertEquals(texts, service().echoList(texts));
    }

    @Test
    default void everyKindOfArraySurvivesInsideAParcelable() throws RemoteException {
        Arrays arrays = new Arrays();
        arrays.flags = new boolean[] {true, false, true};
        arrays.bytes = new byte[] {-1, 0, 1};
        arrays.letters = new char[] {'a', '\ud800'};
        arrays.numbers = new int[] {Integer.MIN_VALUE, Integer.MAX_VALUE};
        arrays.wides = new long[] {Long.MAX_VALUE, -2};
        arrays.ratios = new float[] {Float.NaN, Float.MIN_VALUE};
        arrays.precises = new double[] {-0d, Double.POSITIVE_INFINITY};
        arrays.texts = new String[] {"a", null, ""};
        arrays.records = new Scalars[] {scalars(1), scalars(2)};
        arrays.listed = List.of(scalars(3));
        assertEquals(Fields.of(arrays), Fields.of(service().echoArrays(arrays)));
    }

    @Test
    default void outAndInoutArgumentsComeBackFilled() throws RemoteException {
        int[] squares = {9, 9, 9, 9};
        String[] names = {"a", "b", "c"};
        Scalars scalars = scalars(1);
        service().fill(squares, names, scalars);
        assertArrayEquals(new int[] {0, 1, 4, 9}, squares);
        assertArrayEquals(new String[] {"c", "b", "a"}, names);
        assertEquals(7, scalars.number);
        assertEquals("default", scalars.text);
    }
}
