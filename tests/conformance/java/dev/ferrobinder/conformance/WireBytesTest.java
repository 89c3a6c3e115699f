package dev.ferrobinder.conformance;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import android.os.BadParcelableException;
import android.os.Parcel;
import android.os.RemoteException;
import dev.ferrobinder.support.Releases;
import dev.ferrobinder.support.TypedObjects;
import dev.ferrobinder.testing.AndroidExtension;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Rust writes the bytes that the real {@code Parcel} writes, and reads them. See samples.rs. */
@ExtendWith(AndroidExtension.class)
class WireBytesTest {
    private static final int WRITE = 1;
    private static final int READ = 2;
    private static final int ECHO_STRING16 = 3;

    private static Arguments sample(String name, Consumer<Parcel> write) {
        return arguments(name, write);
    }

    private static Arguments failure(String name, Exception exception) {
        return sample(name, p -> p.writeException(exception));
    }

    static Stream<Arguments> samples() {
        Scalars scalars = new JavaService().pack(true, (byte) -2, 'é', 4, -5, 0.5f, 0.25, "seven");
        Scalars[] records = {null, scalars};
        String[] texts = {"a", null};
        return Stream.of(
                sample("boolean", p -> p.writeInt(1)),
                sample("byte", p -> p.writeByte((byte) -128)),
                sample("char", p -> p.writeInt('\ufffe')),
                sample("int", p -> p.writeInt(Integer.MIN_VALUE + 1)),
                sample("long", p -> p.writeLong(0x0102030405060708L)),
                sample("float", p -> p.writeFloat(-1.5f)),
                sample("double", p -> p.writeDouble(Math.PI)),
                sample("empty string", p -> p.writeString("")),
                sample("odd string", p -> p.writeString("abc")),
                sample("even string", p -> p.writeString("abcd")),
                sample("wide string", p -> p.writeString("é\0中😀")),
                sample("null string", p -> p.writeString(null)),
                sample("unpaired surrogate", p -> p.writeString("a\ud800")),
                sample(
                        "boolean array",
                        p -> p.writeBooleanArray(new boolean[] {true, false, true})),
                sample("byte array", p -> p.writeByteArray(new byte[] {1, -1, 3, 4, 5})),
                sample("empty byte array", p -> p.writeByteArray(new byte[0])),
                sample("char array", p -> p.writeCharArray(new char[] {'a', '\uffff'})),
                sample("int array", p -> p.writeIntArray(new int[] {1, -2, 3})),
                sample("long array", p -> p.writeLongArray(new long[] {Long.MIN_VALUE, 2})),
                sample("float array", p -> p.writeFloatArray(new float[] {0.5f, -2f})),
                sample("double array", p -> p.writeDoubleArray(new double[] {0.1, 1e300})),
                sample("null array", p -> p.writeIntArray(null)),
                sample("string array", p -> p.writeStringArray(texts)),
                sample("string list", p -> p.writeStringList(java.util.Arrays.asList(texts))),
                sample("null binder", p -> p.writeStrongBinder(null)),
                sample("parcelable", p -> TypedObjects.write(p, scalars, 0)),
                sample("null parcelable", p -> TypedObjects.write(p, null, 0)),
                sample("parcelable array", p -> p.writeTypedArray(records, 0)),
                sample("parcelable list", p -> p.writeTypedList(java.util.Arrays.asList(records))),
                sample("interface token", p -> p.writeInterfaceToken("a.b.IFoo")),
                sample("no exception", Parcel::writeNoException),
                failure("security", new SecurityException("why")),
                failure("bad parcelable", new BadParcelableException("why")),
                failure("illegal argument", new IllegalArgumentException("why")),
                failure("null pointer", new NullPointerException("why")),
                failure("illegal state", new IllegalStateException("why")),
                failure("unsupported operation", new UnsupportedOperationException("why")));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("samples")
    void rustWritesTheSameBytes(String name, Consumer<Parcel> write) throws RemoteException {
        Parcel expected = Parcel.obtain();
        write.accept(expected);
        Parcel written =
                Raw.transact(Rust.binder("samples"), WRITE, data -> data.writeString(name));
        assertArrayEquals(expected.marshall(), written.marshall());
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("samples")
    void rustReadsTheSameValue(String name, Consumer<Parcel> write) throws RemoteException {
        Consumer<Parcel> writeName = data -> data.writeString(name);
        Parcel verdict = Raw.transact(Rust.binder("samples"), READ, writeName.andThen(write));
        verdict.readException();
        assertEquals(Integer.BYTES, verdict.dataSize());
    }

    private void assertAgree(String name, Consumer<Parcel> write) throws RemoteException {
        rustWritesTheSameBytes(name, write);
        rustReadsTheSameValue(name, write);
    }

    @Test
    @Releases(from = 30, because = "Java cannot write a String8")
    void string8Agrees() throws RemoteException {
        assertAgree("empty string8", p -> p.writeString8(""));
        assertAgree("padded string8", p -> p.writeString8("é中"));
        assertAgree("full string8", p -> p.writeString8("abcd"));
        assertAgree("null string8", p -> p.writeString8(null));
    }

    @Test
    @Releases(from = 24, because = "Android has no service-specific errors")
    void serviceSpecificErrorAgrees() throws RemoteException {
        assertAgree("service specific", p -> p.writeException(ServiceErrors.of(-3, "why")));
    }

    @Test
    void string16CarriesUnpairedSurrogatesWithoutLoss() throws RemoteException {
        String broken = "\udc00a\ud800";
        Parcel reply =
                Raw.transact(
                        Rust.binder("samples"), ECHO_STRING16, data -> data.writeString(broken));
        assertEquals(broken, reply.readString());
    }
}
