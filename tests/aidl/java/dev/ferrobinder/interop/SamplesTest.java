package dev.ferrobinder.interop;

import static dev.ferrobinder.interop.Samples.agrees;
import static dev.ferrobinder.interop.Samples.agreesWithBundles;
import static dev.ferrobinder.interop.Samples.exchange;
import static org.junit.jupiter.api.Assertions.assertEquals;

import android.net.Uri;
import android.os.Bundle;
import android.os.Message;
import android.os.Parcel;
import android.os.PersistableBundle;
import android.os.RemoteException;
import android.text.TextUtils;
import dev.ferrobinder.support.Bed;
import dev.ferrobinder.support.NotOnArt;
import dev.ferrobinder.testing.AndroidExtension;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.ExtendWith;

/** {@link Samples} of Android's own types. */
@ExtendWith(AndroidExtension.class)
class SamplesTest {
    @TestFactory
    List<DynamicTest> androidsTypesAgreeByValueAndByBytes() {
        Envelope envelope = new Envelope();
        envelope.extras = Values.bundle();
        envelope.attachments = Values.list();
        Consumer<Parcel> text =
                parcel -> {
                    parcel.writeInt(1);
                    TextUtils.writeToParcel("héllo\0😀", parcel, 0);
                };
        return List.of(
                agrees("component name", Values.player()),
                agrees("uri", Uri.parse("content://é/😀?q=1")),
                agrees("text", text),
                agrees("list", parcel -> parcel.writeList(Values.list())),
                agrees("map", parcel -> parcel.writeMap(Map.of(1, "one"))),
                agreesWithBundles("bundle", Values.bundle(), Bundle.CREATOR),
                agrees("empty bundle", new Bundle()),
                agreesWithBundles("persistable bundle", Values.persistableBundle(), PersistableBundle.CREATOR),
                agreesWithBundles("message", Values.message(), Message.CREATOR),
                agrees("mapped", Values.track()),
                agreesWithBundles("envelope", envelope, Envelope.CREATOR));
    }

    @Test
    @NotOnArt(because = "it has no security provider, which serializing an array needs")
    void primitivesThatOlderReleasesSerializeAreDecoded() throws RemoteException {
        List<Serializable> primitives =
                List.of('€', new char[] {'€'}, new short[] {-2}, new float[] {1.5f}, new double[] {-0.25});
        Consumer<Parcel> serialized =
                parcel -> {
                    parcel.writeInt(primitives.size());
                    for (Serializable primitive : primitives) {
                        int serializableTag = 21;
                        parcel.writeInt(serializableTag);
                        if (Bed.VALUES_HAVE_LENGTH) {
                            parcel.writeInt(Parcels.hexOf(out -> out.writeSerializable(primitive)).length() / 2);
                        }
                        parcel.writeSerializable(primitive);
                    }
                };
        assertEquals(Parcels.hexOf(parcel -> parcel.writeList(primitives)), exchange("serialized", serialized));
    }
}
