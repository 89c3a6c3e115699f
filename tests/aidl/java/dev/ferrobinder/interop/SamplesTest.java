package dev.ferrobinder.interop;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import android.hardware.audio.effect.DefaultExtension;
import android.hardware.audio.effect.VendorExtension;
import android.hardware.common.NativeHandle;
import android.hardware.common.fmq.GrantorDescriptor;
import android.hardware.common.fmq.MQDescriptor;
import android.hardware.security.secretkeeper.SecretId;
import android.media.audio.common.AudioDeviceAddress;
import android.media.audio.common.AudioFormatDescription;
import android.media.audio.common.AudioFormatType;
import android.media.audio.common.AudioPlaybackRate;
import android.media.audio.common.HeadTracking.SensorData;
import android.net.Uri;
import android.os.BadParcelableException;
import android.os.Bundle;
import android.os.Parcel;
import android.os.ParcelFileDescriptor;
import android.os.Parcelable;
import android.os.RemoteException;
import android.text.TextUtils;
import com.android.car.internal.property.MinMaxSupportedPropertyValue;
import dev.ferrobinder.testing.AndroidExtension;
import java.io.Serializable;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Rust reads what Java writes as the value in {@code samples.rs}, and writes that value as the same
 * bytes. The structured classes are those that Google's current compiler made for the framework.
 */
@ExtendWith(AndroidExtension.class)
class SamplesTest {
    @TestFactory
    List<DynamicTest> structuredTypesAgreeByValueAndByBytes() {
        AudioFormatDescription format = new AudioFormatDescription();
        format.type = AudioFormatType.PCM;
        format.pcm = -7;
        format.encoding = "raw";
        SecretId secret = new SecretId();
        secret.id = new byte[64];
        for (byte i = 0; i < 64; i++) {
            secret.id[i] = i;
        }
        MinMaxSupportedPropertyValue range = new MinMaxSupportedPropertyValue();
        range.maxValue.setParcelable(sensorData());
        return List.of(
                agrees("enums", format),
                agrees("defaults", new AudioFormatDescription()),
                agrees("union of string", AudioDeviceAddress.id("usb")),
                agrees("union of bytes", AudioDeviceAddress.ipv4(new byte[] {-64, -88, 0, 1})),
                agrees("nested union", sensorData()),
                agrees("fixed bytes", secret),
                agrees("generic", queue()),
                agrees("vintf holder", vendorExtension()),
                agrees("local holders", range));
    }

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
                agrees("bundle", Values.bundle()),
                agrees("empty bundle", new Bundle()),
                agrees("persistable bundle", Values.persistableBundle()),
                agrees("message", Values.message()),
                agrees("mapped", Values.track()),
                agrees("envelope", envelope));
    }

    @Test
    void fieldThatRustLacksIsSkippedThereAndDefaultedInJava() throws RemoteException {
        AudioPlaybackRate rate = new AudioPlaybackRate();
        rate.speed = 2;
        rate.pitch = 0.5f;
        rate.timestretchMode = AudioPlaybackRate.TimestretchMode.VOICE;
        rate.fallbackMode = AudioPlaybackRate.TimestretchFallbackMode.FAIL;
        String reply = exchange("newer sender", rate);
        rate.fallbackMode = 0;
        assertEquals(rate, read(reply, AudioPlaybackRate.CREATOR));
    }

    @Test
    void fieldThatJavaLacksIsDefaultedInRustAndSkippedThere() throws RemoteException {
        GrantorDescriptor grantor = new GrantorDescriptor();
        grantor.fdIndex = 1;
        grantor.offset = 2;
        grantor.extent = 3;
        GrantorDescriptor reply = read(exchange("older sender", grantor), GrantorDescriptor.CREATOR);
        assertEquals(Parcels.hexOf(grantor), Parcels.hexOf(reply));
    }

    @Test
    void unionFieldThatRustLacksIsRefusedByItsTag() {
        Parcelable alsa = AudioDeviceAddress.alsa(new int[] {0});
        Exception refusal = assertThrows(BadParcelableException.class, () -> exchange("union of bytes", alsa));
        assertTrue(refusal.getMessage().contains("no field with the tag 4"), refusal.getMessage());
    }

    @Test
    void primitivesThatOlderReleasesSerializeAreDecoded() throws RemoteException {
        List<Serializable> primitives =
                List.of('€', new char[] {'€'}, new short[] {-2}, new float[] {1.5f}, new double[] {-0.25});
        Consumer<Parcel> serialized =
                parcel -> {
                    parcel.writeInt(primitives.size());
                    for (Serializable primitive : primitives) {
                        int serializableTag = 21;
                        parcel.writeInt(serializableTag);
                        parcel.writeInt(Parcels.hexOf(out -> out.writeSerializable(primitive)).length() / 2);
                        parcel.writeSerializable(primitive);
                    }
                };
        assertEquals(Parcels.hexOf(parcel -> parcel.writeList(primitives)), exchange("serialized", serialized));
    }

    private static SensorData sensorData() {
        return SensorData.headToStage(new float[] {0, 1, 2, 3, 4, 5});
    }

    private static Parcelable queue() {
        MQDescriptor<Integer, Void> queue = new MQDescriptor<>();
        queue.grantors = new GrantorDescriptor[0];
        queue.handle = new NativeHandle();
        queue.handle.fds = new ParcelFileDescriptor[0];
        queue.handle.ints = new int[] {5};
        queue.quantum = 8;
        queue.flags = 1;
        return queue;
    }

    private static Parcelable vendorExtension() {
        DefaultExtension content = new DefaultExtension();
        content.bytes = new byte[] {1, 2};
        VendorExtension extension = new VendorExtension();
        extension.extension.setParcelable(content);
        return extension;
    }

    private static DynamicTest agrees(String name, Parcelable value) {
        return agrees(name, parcel -> parcel.writeTypedObject(value, 0));
    }

    private static DynamicTest agrees(String name, Consumer<Parcel> write) {
        return dynamicTest(name, () -> assertEquals(Parcels.hexOf(write), exchange(name, write)));
    }

    private static String exchange(String name, Parcelable value) throws RemoteException {
        return exchange(name, parcel -> parcel.writeTypedObject(value, 0));
    }

    private static String exchange(String name, Consumer<Parcel> write) throws RemoteException {
        Consumer<Parcel> named = parcel -> parcel.writeString(name);
        return Parcels.transact(Rust.binder("samples"), 1, named.andThen(write));
    }

    private static <T> T read(String hex, Parcelable.Creator<T> creator) {
        byte[] bytes = HexFormat.of().parseHex(hex);
        Parcel parcel = Parcel.obtain();
        parcel.unmarshall(bytes, 0, bytes.length);
        parcel.setDataPosition(0);
        T value = parcel.readTypedObject(creator);
        parcel.enforceNoDataAvail();
        parcel.recycle();
        return value;
    }
}
