package dev.ferrobinder.interop;

import static dev.ferrobinder.interop.Samples.agrees;
import static dev.ferrobinder.interop.Samples.exchange;
import static org.junit.jupiter.api.Assertions.assertEquals;

import android.app.appsearch.safeparcel.PackageIdentifierParcel;
import android.app.appsearch.safeparcel.SafeParcelWriter;
import android.content.ComponentName;
import android.os.Binder;
import android.os.Bundle;
import android.os.Parcel;
import android.os.Parcelable;
import android.os.RemoteException;
import android.util.SparseArray;
import dev.ferrobinder.support.NotOnArt;
import dev.ferrobinder.support.Releases;
import dev.ferrobinder.testing.AndroidExtension;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.ExtendWith;

/** {@link Samples} of {@code safe_parcel.rs}, by the copy of SafeParcel that AppSearch brings to the framework. */
@ExtendWith(AndroidExtension.class)
@Releases(from = 36, because = "older frameworks lack these classes")
@NotOnArt(because = "the part of the framework that is dexed for it lacks these classes")
class SafeParcelTest {
    @TestFactory
    List<DynamicTest> deriveAgreesWithGooglesWriterByValueAndByBytes() {
        return List.of(
                agrees("safe package", identifier()),
                agrees("safe numbers", object(SafeParcelTest::numbers)),
                agrees("safe objects", object(SafeParcelTest::objects)),
                agrees("safe containers", object(SafeParcelTest::containers)));
    }

    @Test
    void unknownFieldsAreSkippedAndKnownOnesComeInAnyOrder() throws RemoteException {
        String reply = exchange("safe package", object(parcel -> {
            SafeParcelWriter.writeLong(parcel, 1000, 1);
            SafeParcelWriter.writeByteArray(parcel, 2, identifier().getSha256Certificate(), false);
            SafeParcelWriter.writeIBinder(parcel, 3, new Binder(), false);
            SafeParcelWriter.writeString(parcel, 1, "com.example", false);
            SafeParcelWriter.writeParcelable(parcel, 4, identifier(), 0, false);
            SafeParcelWriter.writeString(parcel, 5, null, true);
        }));
        assertEquals(identifier(), Parcels.read(reply, PackageIdentifierParcel.CREATOR));
    }

    private static PackageIdentifierParcel identifier() {
        return new PackageIdentifierParcel("com.example", new byte[] {1, 2, -1});
    }

    /** As {@code writeTypedObject} writes one. */
    private static Consumer<Parcel> object(Consumer<Parcel> fields) {
        return parcel -> {
            parcel.writeInt(1);
            int start = SafeParcelWriter.beginObjectHeader(parcel);
            fields.accept(parcel);
            SafeParcelWriter.finishObjectHeader(parcel, start);
        };
    }

    private static void numbers(Parcel parcel) {
        SafeParcelWriter.writeBoolean(parcel, 1, true);
        SafeParcelWriter.writeByte(parcel, 2, (byte) -2);
        SafeParcelWriter.writeChar(parcel, 3, '€');
        SafeParcelWriter.writeShort(parcel, 4, (short) -4);
        SafeParcelWriter.writeInt(parcel, 5, 5);
        SafeParcelWriter.writeLong(parcel, 6, 1L << 40);
        SafeParcelWriter.writeFloat(parcel, 7, 0.5f);
        SafeParcelWriter.writeDouble(parcel, 8, -0.25);
        SafeParcelWriter.writeLongObject(parcel, 65535, -1L, false);
    }

    private static void objects(Parcel parcel) {
        SafeParcelWriter.writeString(parcel, 1, "é😀", false);
        SafeParcelWriter.writeParcelable(parcel, 2, identifier(), 0, false);
        SafeParcelWriter.writeParcelable(parcel, 3, new ComponentName("com.example", "com.example.Player"), 0, false);
        SafeParcelWriter.writeBundle(parcel, 4, new Bundle(), false);
        SafeParcelWriter.writeIBinder(parcel, 5, null, false);
        SafeParcelWriter.writeString(parcel, 6, null, true);
    }

    private static void containers(Parcel parcel) {
        byte[] large = new byte[70_000];
        Arrays.fill(large, (byte) 7);
        SparseArray<String> texts = new SparseArray<>();
        texts.put(3, "c");
        SparseArray<Parcelable> packages = new SparseArray<>();
        packages.put(1, identifier());
        packages.put(2, null);

        SafeParcelWriter.writeByteArray(parcel, 1, large, false);
        SafeParcelWriter.writeByteArrayArray(parcel, 2, new byte[][] {{1}, {}}, false);
        SafeParcelWriter.writeBooleanArray(parcel, 3, new boolean[] {true, false}, false);
        SafeParcelWriter.writeCharArray(parcel, 4, new char[] {'€'}, false);
        SafeParcelWriter.writeIntegerList(parcel, 5, List.of(1, -1), false);
        SafeParcelWriter.writeLongArray(parcel, 6, new long[] {1L << 40}, false);
        SafeParcelWriter.writeDoubleList(parcel, 7, List.of(0.5), false);
        SafeParcelWriter.writeStringList(parcel, 8, Arrays.asList("a", null), false);
        SafeParcelWriter.writeTypedList(parcel, 9, Arrays.asList(null, identifier()), false);
        SafeParcelWriter.writeTypedArray(parcel, 10, new Parcelable[] {identifier()}, 0, false);
        SafeParcelWriter.writeList(parcel, 11, Arrays.asList(1, null), false);
        SafeParcelWriter.writeStringSparseArray(parcel, 12, texts, false);
        SafeParcelWriter.writeTypedSparseArray(parcel, 13, packages, false);
    }
}
