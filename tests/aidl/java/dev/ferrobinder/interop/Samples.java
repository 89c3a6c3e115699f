package dev.ferrobinder.interop;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import android.os.Parcel;
import android.os.Parcelable;
import android.os.RemoteException;
import dev.ferrobinder.support.TypedObjects;
import java.util.function.Consumer;
import org.junit.jupiter.api.DynamicTest;

/**
 * Rust reads what Java writes as the value of that name in {@code samples.rs}, and writes that
 * value as the same bytes.
 */
final class Samples {
    private Samples() {}

    static DynamicTest agrees(String name, Parcelable value) {
        return agrees(name, parcel -> TypedObjects.write(parcel, value, 0));
    }

    static DynamicTest agrees(String name, Consumer<Parcel> write) {
        return dynamicTest(name, () -> assertEquals(Parcels.hexOf(write), exchange(name, write)));
    }

    static <T extends Parcelable> DynamicTest agreesWithBundles(
            String name, T value, Parcelable.Creator<T> creator) {
        return dynamicTest(
                name, () -> Bundles.assertAlike(Parcels.hexOf(value), exchange(name, value), creator, name));
    }

    static String exchange(String name, Parcelable value) throws RemoteException {
        return exchange(name, parcel -> TypedObjects.write(parcel, value, 0));
    }

    static String exchange(String name, Consumer<Parcel> write) throws RemoteException {
        Consumer<Parcel> named = parcel -> parcel.writeString(name);
        return Parcels.transact(Rust.binder("samples"), 1, named.andThen(write));
    }
}
